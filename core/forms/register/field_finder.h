#pragma once

// Field detection on a blank form with the form network. Unlike in the paper, a field needs no ruled lines.

#include "core/network/outputs.h"

#include <optional>

namespace midashi {

class FormNetwork;

struct SeenField {
    cv::Rect box;
    /// The index of the label that names it.
    std::optional<std::size_t> label;
};

struct DetectedFields {
    std::vector<SeenField> fields;
    /// The bounding boxes of the labels' text.
    std::vector<cv::Rect> labels;
    /// The fields' mask, with a cell for so many pixels both ways.
    cv::Mat1b inField;
    float cellSize = 1;

    /// Whether next to nothing of the box looks like a field. False without a mask.
    bool rulesOutField(const cv::Rect& box) const;
};

/// `usualSize` is the page's typical character size, in pixels.
DetectedFields detectFields(const cv::Mat1b& blank, float usualSize, const FormNetwork& network);

} // namespace midashi

#pragma once

// Field detection on a blank form with the form network. Unlike in the paper, a field needs no ruled lines.

#include "core/network/outputs.h"

#include <optional>

namespace midashi {

class FormNetwork;

enum class LabelSide { Left, Above, Inside, None };

struct SeenField {
    cv::Rect box;
    LabelSide side = LabelSide::None;
};

struct DetectedFields {
    std::vector<SeenField> fields;
    /// The bounding boxes of the labels' text.
    std::vector<cv::Rect> labels;

    /// The index of the label that names the field; nothing if there is none on its side.
    std::optional<std::size_t> labelOf(const SeenField& field) const;
};

/// `usualSize` is the page's typical character size, in pixels.
DetectedFields detectFields(const cv::Mat1b& blank, float usualSize, const FormNetwork& network);

} // namespace midashi

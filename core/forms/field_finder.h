#pragma once

// What the form network sees on a blank. Beyond the paper, a field needs no rule.

#include "core/network/networks.h"

#include <optional>

namespace midashi {

enum class LabelSide { Left, Above, Inside, None };

struct SeenField {
    cv::Rect box;
    LabelSide side = LabelSide::None;
};

struct SeenForm {
    std::vector<SeenField> fields;
    /// The boxes of their words.
    std::vector<cv::Rect> labels;

    /// The index of the label that names the field; nothing if there is none on its side.
    std::optional<std::size_t> labelOf(const SeenField& field) const;
};

/// `usualSize` is that of the page's characters, in pixels.
SeenForm lookAtForm(const cv::Mat1b& blank, float usualSize, const Networks& networks);

} // namespace midashi

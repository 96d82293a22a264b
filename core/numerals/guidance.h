#pragma once

#include <opencv2/core/types.hpp>

#include <optional>
#include <vector>

namespace midashi {

/// The user's manual overrides for a field of numerals, in pixels of the field's image.
struct NumeralGuidance {
    /// The two ends of each cut. If given, they replace all the automatic cuts.
    std::optional<std::vector<std::pair<cv::Point2f, cv::Point2f>>> cuts;
    /// The boxes of hypotheses that the path must include; later ones take priority.
    std::vector<cv::Rect> pinned;

    bool operator==(const NumeralGuidance&) const = default;
};

} // namespace midashi

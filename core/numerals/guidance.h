#pragma once

#include <opencv2/core/types.hpp>

#include <optional>
#include <vector>

namespace midashi {

/// What a user decided about a field of numerals, in pixels of the field's image.
struct NumeralGuidance {
    /// The two ends of each cut. If given, they take the place of all the automatic ones.
    std::optional<std::vector<std::pair<cv::Point2f, cv::Point2f>>> cuts;
    /// The boxes of hypotheses that the path must take; a later one outranks an earlier one.
    std::vector<cv::Rect> pinned;

    bool operator==(const NumeralGuidance&) const = default;
};

} // namespace midashi

#pragma once

// Where the lines of a page are, whatever its resolution and the size of its type.

#include "core/layout/detect/detected_lines.h"

#include <stop_token>

namespace midashi {

class PageNetwork;

/// The detection at a low resolution, which tells how large the type is and which way is up.
struct CoarseLayout {
    cv::Mat1b grey;
    float scale = 1;
    DetectedLines detected;

    /// Whether there is more on it than one headline.
    bool showsPage() const;
    /// Of the lines, in square pixels and weighted by their probabilities.
    float textArea() const;
    std::vector<LineFrame> frames() const;
};

CoarseLayout coarseLayoutOf(const cv::Mat& page, const PageNetwork& network, const std::stop_token& stop);

/// All lines. Large ones may be there twice, seen at two scales.
DetectedLines detectLinesOfAllSizes(const CoarseLayout& coarse, const PageNetwork& network,
                                    const std::stop_token& stop);

} // namespace midashi

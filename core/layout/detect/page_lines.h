#pragma once

#include "core/image/skew.h"
#include "core/network/networks.h"
#include "core/recognition/neural/line_finder.h"

namespace midashi {

/// Every line of text on a page, before any is read.
struct PageLines {
    Straightened page;
    /// In pixels of `page.image`. One line may be there twice, seen at two scales.
    std::vector<FoundLine> lines;
    /// The em of the body type, and the way that it runs; 0 on a page that has next to none.
    float bodySize = 0;
    Direction bodyDirection = Direction::Horizontal;

    LineFrame inInput(const LineFrame& frame) const;
};

/// Looks at the page with its longer side at `longerSide` pixels.
PageLines findPageLines(const cv::Mat& page, int longerSide, const Networks& networks, const std::stop_token& stop);

} // namespace midashi

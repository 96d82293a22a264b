#pragma once

#include "core/layout/detect/coarse_layout.h"
#include "core/layout/order/blocks.h"

namespace midashi {

struct PageContents {
    /// In reading order.
    std::vector<Block> blocks;
    /// What looks like text and could not be read.
    std::vector<DetectedLine> unread;
};

/// Reads a level, upright page with the networks. With a direction, only the lines that run that way.
PageContents readContents(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                          std::optional<Direction> direction, const GivenRoles& given, const std::stop_token& stop);

} // namespace midashi

#pragma once

#include "core/layout/detect/coarse_layout.h"
#include "core/layout/order/blocks.h"
#include "core/recognition/common/options.h"

namespace midashi {

/// Reads an upright page with the network, and gives its blocks in reading order.
std::vector<Block> readBlocks(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                              const ReadOptions& options, const std::stop_token& stop);

} // namespace midashi

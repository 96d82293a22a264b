#pragma once

#include "core/layout/blocks.h"
#include "core/layout/page_survey.h"
#include "core/reading/options.h"

namespace midashi {

/// Reads an upright page with the network, and gives its blocks in reading order.
std::vector<Block> readBlocks(const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                              const ReadOptions& options, const std::stop_token& stop);

} // namespace midashi

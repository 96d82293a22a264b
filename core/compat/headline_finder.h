#pragma once

#include "core/network/networks.h"
#include "core/recognition/common/strip.h"

#include <stop_token>

namespace midashi {

/// The lines of a page whose role is headline, in reading order. The page is 8-bit grey or RGB, and may be skewed.
std::vector<LineFrame> findHeadlines(const cv::Mat& page, const Networks& networks, const std::stop_token& stop = {});

} // namespace midashi

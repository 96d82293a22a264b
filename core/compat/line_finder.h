#pragma once

#include "core/network/networks.h"
#include "core/recognition/neural/line_finder.h"

namespace midashi {

std::vector<FoundLine> findLines(const cv::Mat& image, const Networks& networks, const std::stop_token& stop);
std::vector<FoundLine> findLinesAt(const cv::Mat& image, float scale, float widestGap, const Networks& networks);
std::vector<FoundLine> findLinesUpTo(const cv::Mat& image, float mostScale, const Networks& networks,
                                     const std::stop_token& stop);

} // namespace midashi

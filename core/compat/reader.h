#pragma once

#include "core/network/networks.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/spotting.h"
#include "core/recognition/neural/taught_matcher.h"

namespace midashi {

Pass spotLine(const cv::Mat& image, LineFrame frame, const Networks& networks);
Pass settledPass(const cv::Mat& image, const LineFrame& frame, const Networks& networks, const std::stop_token& stop);
MatchedLine matchByNetwork(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                           const Networks& networks, const std::stop_token& stop, Care care = Care::Thorough);
MatchedLine matchCell(const cv::Mat& image, std::span<const LineFrame> frames, const Networks& networks);
std::optional<std::string> networkLookalike(const Pattern& pattern, const Networks& networks);
void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Library& library, const Networks& networks,
                         const std::stop_token& stop);

} // namespace midashi

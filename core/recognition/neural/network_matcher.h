#pragma once

#include "core/dictionary/pattern.h"
#include "core/network/outputs.h"
#include "core/recognition/common/candidate.h"

#include <span>
#include <stop_token>

namespace midashi {

class ReaderNetwork;

/// Whether the line is cut out again until it fits its strip, and whether unsure characters then get a second look.
enum class Care { AsFramed, Glance, Thorough };

/// Reads a line with the network.
/// It may read on past the frame's ends, but not into one of the `others`.
MatchedLine matchByNetwork(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                           const ReaderNetwork& reader, const std::stop_token& stop, Care care = Care::Thorough);

/// Reads the one character that stands in the middle of these frames, which differ only in size.
MatchedLine matchCell(const cv::Mat& image, std::span<const LineFrame> frames, const ReaderNetwork& reader);

/// What the network reads in a pattern that stands alone, if it is sure.
std::optional<std::string> networkLookalike(const Pattern& pattern, const ReaderNetwork& reader);

} // namespace midashi

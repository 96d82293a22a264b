#pragma once

#include "core/recognition/common/candidate.h"

#include <span>
#include <stop_token>

namespace midashi {

class LatinNetwork;

/// Reads a horizontal line with the Latin reader, as matchByNetwork() does with the Japanese one. Characters of other
/// scripts are read as LatinNetwork::Foreign.
MatchedLine matchLatin(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                       const LatinNetwork& network, const std::stop_token& stop);

/// The same for a stretch of a line, which is not followed past its ends.
MatchedLine matchLatinRun(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                          const LatinNetwork& network);

/// The probability that the candidate is a character of a script that the Latin reader does not know.
float foreignProbability(const Candidate& candidate);

} // namespace midashi

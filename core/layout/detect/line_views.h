#pragma once

// Print that stands on its side.

#include "core/recognition/common/candidate.h"

#include <stop_token>

namespace midashi {

class ReaderNetwork;

/// A vertical line read as a horizontal one that was turned either way, if that is clearly better than `upright`.
/// The boxes and the frame are those in the picture as it is, and the candidates are in reading order.
std::optional<MatchedLine> readOnItsSide(const cv::Mat& picture, const MatchedLine& upright,
                                         const ReaderNetwork& reader, const std::stop_token& stop);

} // namespace midashi

#pragma once

#include "core/headline/candidate.h"
#include "core/network/networks.h"

#include <stop_token>

namespace midashi {

/// Reads a picture that one character fills. The finder needs some paper around a line, and the spotter takes the
/// parts of a character that has no neighbours for characters, so here the picture itself is taken as the cell.
/// Nothing if it has not that shape, or if the lines that were read explain it better.
std::optional<MatchedLine> loneCharacter(const cv::Mat& image, const std::vector<MatchedLine>& lines,
                                         Direction direction, const Networks& networks, const std::stop_token& stop);

} // namespace midashi

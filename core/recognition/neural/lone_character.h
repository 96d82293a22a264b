#pragma once

#include "core/recognition/common/candidate.h"
#include "core/recognition/common/knowledge.h"

#include <stop_token>

namespace midashi {

/// The bounds of the one character in a picture, without specks; the whole picture if it has no ink.
cv::Rect loneInkOf(const cv::Mat& image);

/// Reads a picture that one character fills. The finder needs some paper around a line, and the spotter takes the
/// parts of a character that has no neighbours for characters, so here the picture itself is taken as the cell.
/// Nothing if it has not that shape, or if the lines that were read explain it better. The dictionaries have
/// been consulted on it, as they must have been on those.
std::optional<MatchedLine> loneCharacter(const cv::Mat& image, const std::vector<MatchedLine>& lines,
                                         Direction direction, const Knowledge& knowledge, const std::stop_token& stop);

} // namespace midashi

#pragma once

#include "core/recognition/decode/line_guesses.h"
#include "core/recognition/paper/projection.h"

namespace midashi {

/// Guesses at the text lines, without a network. They may overlap; recognition decides among them.
///
/// Beside the bands of p(y) come those where the picture, blurred until screens are tints, still varies along the
/// line. That measure is blind to stripes along the line, and it finds the skew.
std::vector<LineFrame> guessLines(const cv::Mat1b& grey, const Profiles& profiles);

} // namespace midashi

#pragma once

#include "core/headline/projection.h"
#include "core/headline/strip.h"

namespace midashi {

/// The frame of a band that runs the whole length of the image; `slope` is its rise across for each pixel along.
LineFrame frameOfBand(const Band& band, cv::Size image, Direction direction, float slope = 0);

/// Guesses at the text lines, without a network. They may overlap; recognition decides among them.
///
/// Beside the bands of p(y) come those where the picture, blurred until screens are tints, still varies along the
/// line. That measure is blind to stripes along the line, and it finds the skew.
std::vector<LineFrame> guessLines(const cv::Mat1b& grey, const Profiles& profiles);

} // namespace midashi

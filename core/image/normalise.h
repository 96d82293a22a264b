#pragma once

#include "core/image/bit_pattern.h"

namespace midashi {

/// Size and position normalisation (Sawaki & Hagita 1996, section 4.1): centres the ink's bounding box in the cell,
/// then scales the cell to 32×32.
BitPattern normalised(const cv::Mat1b& inkMask);

/// The ink of the one character in a box, as a mask of the box's size: black on white whichever way it was
/// printed, with screens and the edges of neighbours removed.
cv::Mat1b characterInk(const cv::Mat& image, const cv::Rect& box);

/// The reference pattern for a box that a user drew. A very narrow or flat box is padded, not stretched.
BitPattern patternFromBox(const cv::Mat& image, const cv::Rect& box);

} // namespace midashi

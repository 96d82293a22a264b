#pragma once

#include "core/headline/reading.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Readers confuse dashes, stops and dust, which differ only in their place and shape. This settles them by the ink
/// that the line was read from. In a comb, where every character has a box, there are no stops.
void settleMarks(Line& line, const cv::Mat1b& ink, bool inComb);

} // namespace midashi

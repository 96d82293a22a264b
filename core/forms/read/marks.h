#pragma once

#include "core/document/line.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Readers confuse dashes, stops and dust, which differ only in their place and shape. This settles them by the ink
/// that the line was read from. `combPitch` is the width of a comb's boxes, and 0 outside one.
void settleMarks(Line& line, const cv::Mat1b& ink, float combPitch);

} // namespace midashi

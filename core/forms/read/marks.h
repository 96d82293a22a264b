#pragma once

#include "core/document/line.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Recognisers confuse dashes, full stops and specks, which differ only in position and shape. This corrects them from
/// the line's ink. `combPitch` is the cell width of a comb field, and 0 for other fields.
void settleMarks(Line& line, const cv::Mat1b& ink, float combPitch);

} // namespace midashi

#pragma once

#include "core/recognition/line_reader.h"

namespace midashi {

/// The size of a page's usual character, in pixels.
float usualCharacterSize(const cv::Mat1b& ink);

/// The rows of the ink in one frame, or its one column if it is set vertically.
std::vector<LineFrame> rowsOf(const cv::Mat1b& ink, float usualSize);

/// Reads them. Boxes are relative to the frame, and no line is empty.
std::vector<Line> readRows(const cv::Mat1b& grey, const std::vector<LineFrame>& rows, const Knowledge& knowledge,
                           const LineExpectation& expected, const std::stop_token& stop);

} // namespace midashi

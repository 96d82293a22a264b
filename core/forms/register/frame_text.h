#pragma once

#include "core/recognition/line_reader.h"

namespace midashi {

/// The typical character size of a page, in pixels.
float usualCharacterSize(const cv::Mat1b& ink);

/// The text lines in one frame's ink, or a single column for vertical text.
std::vector<LineFrame> rowsOf(const cv::Mat1b& ink, float usualSize);

/// Recognises those lines. Boxes are relative to the frame, and no line is empty.
std::vector<Line> readRows(const cv::Mat1b& grey, const std::vector<LineFrame>& rows, const Knowledge& knowledge,
                           const LineExpectation& expected, const std::stop_token& stop);

} // namespace midashi

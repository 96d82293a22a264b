#pragma once

#include "core/recognition/line_reader.h"

namespace midashi {

/// Raised digits, letters and signs spoil the reading of the character before them. This paints them out and reads the
/// line again, with a comma where each run of them was. A line without any is returned as it is.
Line withoutFootnoteMarks(const Line& line, const LineFrame& frame, const cv::Mat& page, const Knowledge& knowledge,
                          const std::stop_token& stop);

} // namespace midashi

#pragma once

#include "core/document/line.h"

namespace midashi {

/// The people named on a line of authors, one line each, without separators and footnote marks.
/// `image` is what the line was read from; it shows which characters are raised.
std::vector<Line> namesOn(const Line& line, const cv::Mat& image);

/// Whether these are shaped like people's names: a few capitalised words, or a few kanji.
bool areNames(const std::vector<Line>& names);

} // namespace midashi

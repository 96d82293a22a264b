#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// Where a few lines of Latin text stand back from the margin to make room for a capital, plain or ornate, reads it
/// and puts it at the head of the first of them. Whatever else was read in its place is dropped.
void joinDropCapitals(std::vector<PageLine>& lines, const cv::Mat& page, const Knowledge& knowledge,
                      const std::stop_token& stop);

} // namespace midashi

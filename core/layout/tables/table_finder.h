#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// The boxes on a page that may be tables, the largest first. `em` is the size of the body type.
std::vector<cv::Rect2f> tableBoxes(const std::vector<PageLine>& lines, const DetectedLines& detected, float em);

} // namespace midashi

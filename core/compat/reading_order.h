#pragma once

#include <opencv2/core/types.hpp>

#include <vector>

namespace midashi {

/// The indices of the boxes in reading order, by recursive XY cut at the widest gap or beside a box that spans the
/// columns. Columns run right to left on a page of vertical type.
std::vector<std::size_t> readingOrder(const std::vector<cv::Rect2f>& boxes, bool rightToLeft);

} // namespace midashi

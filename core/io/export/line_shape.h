#pragma once

// A line's geometry as ALTO and PAGE give it.

#include "core/document/line.h"

#include <span>

namespace midashi {

/// The convex hull of its characters, which stays narrow on a skewed page.
std::vector<cv::Point> polygonOf(const Line& line);
/// From left to right under a horizontal line, and down the middle of a vertical one, as seen once the page is turned
/// upright by `rotation`.
std::array<cv::Point, 2> baselineOf(const Line& line, Rotation rotation);
/// As "1,2 3,4". Negative coordinates, which PAGE forbids, become 0.
std::string pointList(std::span<const cv::Point> points);

} // namespace midashi

#pragma once

#include <opencv2/core/mat.hpp>

#include <vector>

namespace midashi {

/// The frames of ruled tables (Fujisawa, Nakano & Kurino 1992, section IV-A). Those that the relation matrix links as
/// neighbours are one table, if any holds one of the points `inside`. A frame around all of those is left out, and so
/// is one around several lines of other text, whose middles are `outside`.
std::vector<std::vector<cv::Rect>> ruledTables(const cv::Mat1b& rules, const std::vector<cv::Point2f>& inside,
                                               const std::vector<cv::Point2f>& outside);

} // namespace midashi

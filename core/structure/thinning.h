#pragma once

// Thinning that keeps every piece and every hole. Masks are 0 or 255; their outermost pixels are cleared.

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Peels the mask from all four sides in turn, down to lines one pixel wide.
cv::Mat1b thinned(const cv::Mat1b& mask);

/// Removes pixels from the lowest `height` up, leaving the anchors and what it takes to join them as the mask did.
cv::Mat1b shrunkTo(const cv::Mat1b& anchors, const cv::Mat1b& mask, const cv::Mat1f& height);

/// Without the side branches of thin lines that end within `lengthAt` the junction they start from.
cv::Mat1b withoutSpurs(const cv::Mat1b& lines, const cv::Mat1f& lengthAt);

} // namespace midashi

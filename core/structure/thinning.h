#pragma once

// Topology-preserving thinning. Masks are 0 or 255; their border pixels are cleared.

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Peels the mask from all four sides in turn, down to lines one pixel wide.
cv::Mat1b thinned(const cv::Mat1b& mask);

/// Removes pixels in order of increasing `height`, keeping the anchors and the pixels that preserve their connectivity.
cv::Mat1b shrunkTo(const cv::Mat1b& anchors, const cv::Mat1b& mask, const cv::Mat1f& height);

/// Prunes the side branches of a skeleton that are shorter than the value of `lengthAt` at their junction.
cv::Mat1b withoutSpurs(const cv::Mat1b& lines, const cv::Mat1f& lengthAt);

} // namespace midashi

#pragma once

#include "core/image/resample.h"

namespace midashi {

/// What resampled() makes of an 8-bit image, to within a few grey levels.
cv::Mat quicklyResampled(const cv::Mat& image, cv::Size size);

} // namespace midashi

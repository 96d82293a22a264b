#pragma once

#include "core/image/resample.h"

namespace midashi {

/// A faster resampled() for 8-bit images, accurate to a few grey levels.
cv::Mat quicklyResampled(const cv::Mat& image, cv::Size size);

} // namespace midashi

#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

/// What the networks see, 1×2×height×width: the two main colour components, standardised by the first.
/// resources/recipes/synth/lines/degradation.py does the same for training.
cv::Mat networkInput(const cv::Mat& image);

} // namespace midashi

#pragma once

#include "core/layout/detect/coarse_layout.h"
#include "core/layout/geometry/rectified_page.h"

namespace midashi {

/// A page without skew or perspective, and the coarse layout of that.
struct LevelPage {
    RectifiedPage rectified;
    CoarseLayout coarse;
};

/// `coarse` is that of the picture. One that is nearly level is not resampled.
LevelPage levelled(const cv::Mat& picture, CoarseLayout coarse, const PageNetwork& network,
                   const std::stop_token& stop);

} // namespace midashi

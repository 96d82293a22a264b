#pragma once

#include "core/network/feature_maps.h"

namespace midashi {

inline constexpr int BytesPerPlane = 8;

/// The first planes of networkInput() as quantised networks take them: a cell for each 2×2 pixels, in which every value
/// is two bytes, its positive and its negative part. With `transpose` the cells are transposed, but not the pixels
/// within them. The image's sides are even. resources/recipes/models/quantised.py does the same.
FeatureMaps packedPlanes(const cv::Mat& image, int planes, bool transpose);

} // namespace midashi

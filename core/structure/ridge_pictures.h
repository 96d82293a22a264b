#pragma once

// Ridges in colour on the blurred surface, for the window and for figures. The pictures are RGB.

#include "core/structure/structure.h"

namespace midashi {

/// As 0xRRGGBB.
inline constexpr unsigned RidgeColour = 0xD53C00;
inline constexpr unsigned RavineColour = 0x0072E6;

/// The ridges and ravines of one scale.
cv::Mat slicePicture(const ScaleSlice& slice);

struct RampPicture {
    cv::Mat picture;
    /// The values at the two ends of the colour ramp.
    double lowest = 0;
    double highest = 0;
};

/// The ridges that were kept, coloured by their scale or their strength.
RampPicture rampPicture(const ScaleSlice& ground, const Structure& structure, const cv::Mat1f& values);
/// One row with the ramp's colours.
cv::Mat rampLegend();

} // namespace midashi

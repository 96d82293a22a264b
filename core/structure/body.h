#pragma once

#include "core/network/networks.h"
#include "core/structure/lettering.h"

#include <stop_token>

namespace midashi {

struct FoundBody {
    Lettering lettering;
    /// Its map is of the size of the lettering's picture.
    LetterBody seen;
};

/// Finds the plain letters under their ornament. A letter that fills only a part of its ornament, as a woodcut initial
/// does, is cut out and looked at again. `characterSize` is in the image's pixels, and is estimated if not given.
FoundBody bodyByNetwork(const cv::Mat& image, std::optional<float> characterSize, const Networks& networks,
                        const std::stop_token& stop);

} // namespace midashi

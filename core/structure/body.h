#pragma once

#include "core/network/outputs.h"
#include "core/structure/lettering.h"

#include <stop_token>

namespace midashi {

class BodyNetwork;
class FinderNetwork;

struct FoundBody {
    Lettering lettering;
    /// Its map is of the size of the lettering's picture.
    LetterBody seen;
};

/// Finds the plain letters under their ornament. A letter that fills only a part of its ornament, as a woodcut initial
/// does, is cut out and looked at again. `characterSize` is in the image's pixels, and is estimated if not given.
FoundBody bodyByNetwork(const cv::Mat& image, std::optional<float> characterSize, const BodyNetwork& network,
                        const FinderNetwork& finder, const std::stop_token& stop);

} // namespace midashi

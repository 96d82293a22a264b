#pragma once

#include "core/network/outputs.h"
#include "core/structure/lettering.h"

#include <stop_token>

namespace midashi {

class BodyNetwork;
class FinderNetwork;

struct FoundBody {
    Lettering lettering;
    /// Its map has the size of the lettering's picture.
    LetterBody seen;
};

/// Segments the plain letter shapes from their ornament. A letter that fills only part of its ornament, such as a
/// woodcut initial, is cropped and segmented again. `characterSize` is in the image's pixels, and is estimated if not
/// given.
FoundBody bodyByNetwork(const cv::Mat& image, std::optional<float> characterSize, const BodyNetwork& network,
                        const FinderNetwork& finder, const std::stop_token& stop);

} // namespace midashi

#pragma once

// The first half of reading by network: where along a line the characters are.

#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

#include <stop_token>

namespace midashi {

class ReaderNetwork;

/// A character as the spotter sees it, in strip pixels.
struct Spot {
    int column;
    float logit;
    float length;
    Anchor anchor;
};

/// One pass of the spotter over a line.
struct Pass {
    LineFrame frame;
    Strip strip;
    Spotted spotted;
    /// In order along the line.
    std::vector<Spot> spots;
};

Spot spotAt(const Spotted& spotted, int column);
Pass spotLine(const cv::Mat& image, LineFrame frame, const ReaderNetwork& reader);

/// Cuts the line out again for as long as there is a better frame.
Pass settledPass(const cv::Mat& image, const LineFrame& frame, const ReaderNetwork& reader,
                 const std::stop_token& stop);

/// How far a character is from the geometry that the reader knows best; 1 is as far as it tolerates well.
float misfit(const Anchor& anchor);

} // namespace midashi

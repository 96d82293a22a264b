#pragma once

// Which way is up: the way in which a few of the longest lines read best.

#include "core/document/line.h"
#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

#include <stop_token>

namespace midashi {

class ReaderNetwork;

/// How well some lines read.
struct Legibility {
    Legibility() = default;
    explicit Legibility(const std::vector<Line>& lines);

    bool isClear() const;
    /// Whether nothing would be gained by trying another way up.
    bool isPlainlyUpright() const;
    /// Whether this reading of a turned picture is so much better that the picture was meant to be turned.
    bool overturns(const Legibility& upright) const;

    /// The characters, and the sum of their confidences.
    float count = 0;
    float sure = 0;
    /// The same with a steep discount for doubt. Turned print reads as something, but seldom beyond doubt.
    float firm = 0;
};

/// How the picture must be turned to be upright. `lines` may have been found on it lying any way.
Rotation uprightRotation(const cv::Mat& image, std::vector<LineFrame> lines, const ReaderNetwork& reader,
                         const std::stop_token& stop);

} // namespace midashi

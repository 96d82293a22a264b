#pragma once

// The intermediate results of a reading, for the views to draw. Positions are in pixels of the input image.

#include "core/headline/projection.h"
#include "core/image/bit_pattern.h"

#include <string>

namespace midashi {

struct TracedMatch {
    std::string label;
    std::string style;
    BitPattern bits;
    /// |Sc|, and the threshold for the window's number of black pixels.
    float similarity = 0;
    float threshold = 0;
};

/// One position of the sliding window, with its best patterns first.
struct TracedWindow {
    cv::Rect2f box;
    BitPattern bits;
    std::vector<TracedMatch> matches;
};

/// The max |Sc| curve of one line.
using TracedLine = std::vector<TracedWindow>;

struct Trace {
    /// The binarisation level that p(y) used.
    int level = 0;
    Profiles profiles;
    /// One for each line of the reading, or for the first lines of a very long one.
    std::vector<TracedLine> lines;
};

} // namespace midashi

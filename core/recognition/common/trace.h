#pragma once

// The intermediate results of a reading, for the views to draw. Positions are in pixels of the input image.

#include "core/image/direction.h"
#include "core/image/similarity.h"

#include <string>
#include <vector>

namespace midashi {

/// A range across the lines, in pixels.
struct Band {
    float start = 0;
    float end = 0;

    float size() const { return end - start; }
    float middle() const { return (start + end) / 2; }
};

/// The profiles of the observation window Gw as it slides along the lines. One matrix row a position.
struct Profiles {
    Direction direction = Direction::Horizontal;
    /// W, and the distance between the positions kept, in pixels.
    int windowWidth = 0;
    int step = 1;
    /// p(y), averaged in sections.
    cv::Mat1f projection;
    /// The share of black pixels, for comparison.
    cv::Mat1f blackShare;
    /// The text-line regions, averaged over all windows.
    std::vector<Band> bands;
};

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
    /// Whether Sc by itself would read its best pattern here.
    bool isPeak = false;

    float shareOf(float similarity) const { return shareOfMost(similarity, bits.blackCount()); }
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

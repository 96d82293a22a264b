#pragma once

// From a network's maps to stretches of line. Points are (along, across), in pixels of the picture.

#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// Neighbouring words whose sizes differ by more than this factor are read apart.
inline constexpr float MostSizeRatio = 1.4F;

/// One cell's opinion: the middle of the line near it, and the em.
struct LineVote {
    cv::Point2f middle;
    float size;
    float weight;
    cv::Point cell;
};

struct LinePiece {
    std::vector<LineVote> votes;
    float first = 0;
    float last = 0;
    float size = 0;
    cv::Point2f centre;
    float slope = 0;
    float weight = 0;

    float acrossAt(float along) const { return centre.y + slope * (along - centre.x); }
    LineFrame frame(Direction direction) const;
    /// The mean probability along it, times its length in ems.
    float strength(float cell) const;
};

/// The straight line through the votes. A cell of the maps is `cell` pixels wide.
LinePiece pieceOf(std::vector<LineVote> votes, float cell);
std::vector<LinePiece> piecesIn(const LineMaps& maps, Direction direction, float cell);

} // namespace midashi

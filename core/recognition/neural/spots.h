#pragma once

// What the spotting of the Japanese and the Latin reader share.

#include "core/recognition/neural/spotting.h"

#include <optional>
#include <span>

namespace midashi {

/// How a reader's strips are cut, in pixels.
struct SpotGrid {
    float em;
    int breadth;
    /// From one column of its answers to the next.
    int stride;
};

/// How often a line is cut out again at most.
inline constexpr int MostRecuts = 2;
/// How many ems past the ends of its frame a line is read.
inline constexpr float ReadPastEnds = 1.2F;

/// The frame within the image, and no longer than a line can be.
LineFrame readablePart(LineFrame frame, cv::Size image);
/// `values` has the rows of Spotted::Row. Several columns vote for each character, and the surest speaks for it.
std::vector<Spot> spotsIn(const cv::Mat1f& values, const SpotGrid& grid);
/// A better frame, if the characters lie elsewhere, or are of another size or width.
std::optional<LineFrame> fittedFrame(const Strip& strip, const std::vector<Spot>& spots);
/// The same, and a longer one if they run on past the strip's ends.
std::optional<LineFrame> frameToRecut(const LineFrame& frame, const Strip& strip, const std::vector<Spot>& spots,
                                      cv::Size image);
/// Drops those that lie outside their own frame and in one of the others.
void dropSpotsOfOthers(std::vector<Spot>& spots, const Strip& strip, const LineFrame& own,
                       std::span<const LineFrame> others);

Spot spotOn(const cv::Mat1f& values, int column, const SpotGrid& grid);
/// As misfit(), in a strip of any size.
float misfitIn(const Anchor& anchor, float em, int breadth);

} // namespace midashi

#pragma once

// Samples: how they are cut, and what they tell the network's reading.

#include "core/dictionary/library.h"
#include "core/headline/candidate.h"
#include "core/network/networks.h"

namespace midashi {

/// `cell` is the character's em square, which condensed type makes an oblong.
Sample sampleIn(const cv::Mat& image, const cv::Rect2f& cell, Direction direction);
/// For a box that someone drew around a character, with a little paper.
cv::Rect2f cellOfBox(const cv::Rect& box);

/// The networks must outlive it.
SampleReader sampleReaderOf(const Networks& networks);

/// The prototypes of all the dictionaries that a candidate resembles.
std::vector<Resemblance> resemblancesOf(const Candidate& candidate, Direction direction, const Library& library,
                                        const Networks& networks);

/// Adds to the score of each label what its likest prototype says for it.
///
/// That is a vote, which clear print outweighs. A correction that the network surely contradicts has none until a
/// second agrees with it.
void weighIn(std::span<const Resemblance> resemblances, Candidate& candidate, const Networks& networks);

} // namespace midashi

#pragma once

// Adaptive thresholds (Sawaki & Hagita 1998, section 4.2). Th(T, Z) is the highest |Sc| that any rival reaches
// against T when noise has brought it to Z black pixels.

#include "core/dictionary/pattern.h"
#include "core/support/progress.h"

#include <span>

namespace midashi {

/// Raises the thresholds of `patterns` to the scores that the `rivals` reach. The two may be the same range. A
/// threshold is a maximum, so incremental learning gives exactly the same result as batch learning.
void raiseThresholds(std::span<Pattern> patterns, std::span<const Pattern> rivals, const Progress& progress = {});

/// |Sc| of a pattern against its own noisy images, at the Z of each threshold: the upper curve of Fig. 6.
std::array<float, Thresholds::Count> ownSimilarities(const BitPattern& bits);

} // namespace midashi

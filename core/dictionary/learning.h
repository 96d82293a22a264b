#pragma once

#include "core/dictionary/pattern.h"
#include "core/support/progress.h"

#include <functional>
#include <span>
#include <vector>

namespace midashi {

struct Overlap;

/// Black where the samples' mean is at least its average over the pattern (Sawaki & Hagita 1996, section 3).
BitPattern binarisedMean(std::span<const BitPattern* const> samples);

struct LearningOptions {
    /// Identical samples with different labels can never all be right, so the cycles are limited.
    int maxCycles = 20;
    /// Another discriminant function than Sc, for comparison.
    std::function<float(const Overlap&)> measure;
};

struct Learned {
    std::vector<Pattern> patterns;
    int cycles = 0;
    /// Samples that the patterns still misread.
    std::size_t errors = 0;
};

/// Error-correction learning (the same section). A category is a label with a style and a usage; it starts with one
/// reference pattern and gains another in each cycle in which some of its samples are misread.
Learned learnByErrorCorrection(std::span<const Pattern> samples, const LearningOptions& options = {},
                               const Progress& progress = {});

} // namespace midashi

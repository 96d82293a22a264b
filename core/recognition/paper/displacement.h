#pragma once

// Displacement matching with adaptive thresholds, as published: Sawaki & Hagita 1998, section 4.

#include "core/dictionary/library.h"
#include "core/document/line.h"
#include "core/recognition/common/strip.h"
#include "core/recognition/common/trace.h"

namespace midashi {

struct SlideOptions {
    /// Grey values up to this are black.
    int level = 127;
    /// In pixels of the normalised line.
    int step = 1;
    /// How many labels to keep at each position.
    std::size_t matches = 1;
};

/// Normalises the line to a height of 32 and slides the square window along it, scoring every full-width pattern
/// at every position.
TracedLine slideWindow(const cv::Mat1b& grey, const LineFrame& frame, const Library& library,
                       const SlideOptions& options, const std::stop_token& stop = {});

/// The positions whose max |Sc| exceeds its threshold; of two that overlap, the one with the higher similarity.
std::vector<std::size_t> acceptedWindows(const TracedLine& windows);
Line acceptedCharacters(const TracedLine& windows, Direction direction);

} // namespace midashi

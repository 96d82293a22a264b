#pragma once

// Reading by Sc alone, beyond the paper: grey windows, and a line geometry that recognition itself refines.

#include "core/dictionary/library.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

struct FittedLine {
    LineFrame frame;
    /// The mean correlation of the characters that the fit rests on.
    float quality = 0;
};

/// Finds the position, size and aspect at which the busiest stretch of a guessed line matches the library best.
FittedLine fitLine(const cv::Mat1b& grey, const LineFrame& guess, const Library& library, const std::stop_token& stop);

/// Searches the whole line with windows of every span.
MatchedLine matchBySc(const cv::Mat1b& grey, const LineFrame& frame, const Library& library,
                      const std::stop_token& stop);

} // namespace midashi

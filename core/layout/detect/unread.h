#pragma once

// Accounting for all ink: what looks like text and was not read.

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// What a remnant needs: the page network's probability of text, and an area in square ems of the body type.
struct Suspicion {
    float probability;
    float area;
    /// The probability that a character or two need which were detected as a line and then rejected.
    float loneProbability;
};

/// A second look costs little, and the reader has the last word. A report costs a person's time.
inline constexpr Suspicion WorthReading{0.3F, 0.2F, 1};
inline constexpr Suspicion WorthReporting{0.5F, 0.35F, 0.5F};

/// The stretches that the page network took for text and that no character of `lines` explains, as lines to be read.
/// `em` is the size of the body type.
std::vector<DetectedLine> unexplainedText(const DetectedLines& detected, const std::vector<PageLine>& lines, float em,
                                          Suspicion suspicion);

/// The estimated share of a page's text that is right, counting what was left unread.
float qualityOf(const std::vector<Line>& lines, const std::vector<DetectedLine>& unread);

} // namespace midashi

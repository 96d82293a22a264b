#pragma once

// The passes that weed out what the page network took for lines, once they are read.

#include "core/layout/detect/read_lines.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

/// Whether the line passes all tests for what is no text.
bool isText(const MatchedLine& matched, const DetectedLine& detected);

/// Past the ends that were detected lie rules and neighbours, and only a clear character counts. A line that the
/// page's edge slices loses all its characters.
void trimOnPage(MatchedLine& matched, const LineFrame& detected, cv::Size page);

/// A decoded line that may overlap others.
struct LineHypothesis {
    PageLine read;
    /// How much of the page it explains, in square pixels; 0 if it is no text.
    float score = 0;
    /// See clarityOf().
    float meanProbability = 0;
};

/// The better lines keep their characters, and the others lose those that lie under them. Frames are cut back to
/// the characters.
std::vector<PageLine> resolveOverlaps(std::vector<LineHypothesis> lines);

/// The frame from the line's first character to its last.
LineFrame cutBackTo(const Line& line, LineFrame frame);

} // namespace midashi

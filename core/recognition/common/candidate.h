#pragma once

#include "core/dictionary/sample.h"
#include "core/document/line.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// One way to read a candidate.
struct Choice {
    std::string text;
    /// How much likelier the picture is with this character here than with none, in nats.
    float score = 0;
    Evidence evidence;
    std::string style;
    /// White on black, where the matcher can tell.
    bool reversed = false;
};

/// A place where a matcher saw a character. The decoder chooses among them.
struct Candidate {
    /// The stretch of the line that it claims, in ems.
    float start = 0;
    float end = 0;
    /// In the image.
    cv::Rect2f box;
    /// The probability that a character is here at all.
    float presence = 1;
    /// The probability of a space before it, where the matcher can tell.
    std::optional<float> spaceBefore;
    /// Best first.
    std::vector<Choice> choices;
    /// Only the network has one.
    Embedding embedding;
    /// How surely it is one of the samples that were taught, from 0 to 1.
    float familiarity = 0;
    /// Whether the matcher has weighed the characters around it, so that the character model has nothing to add.
    bool readInContext = false;
};

/// A matcher's answer for one line.
struct MatchedLine {
    LineFrame frame;
    std::vector<Candidate> candidates;
    /// How well the line reads as text: about the number of characters matched convincingly.
    float merit = 0;
    /// The probability that it is written by hand, where the matcher can tell.
    float handwritten = 0;
    /// Whether the reader of handwriting has taken over from that of print.
    bool readAsHandwriting = false;

    /// Merit in square pixels, for comparing readings at different sizes.
    float explainedArea() const { return merit * frame.size * frame.size * frame.aspect; }
};

} // namespace midashi

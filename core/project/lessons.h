#pragma once

// What can be learned from text that is known to be right.

#include "core/dictionary/pattern.h"
#include "core/document/line.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// ー and 「 look different in vertical lines; most characters do not.
Usage usageFor(const std::string& label, Direction direction);

/// A character of a line as a pattern with its sample. Nothing if its box has no ink, or cannot be one character's.
std::optional<Pattern> patternOf(const cv::Mat& image, const Line& line, std::size_t index);

/// The runs of kanji, of katakana and of Latin letters that are long enough to tell something.
std::vector<std::string> wordsIn(std::string_view text);

struct Alignment {
    /// The characters that found their place have the transcription's text and are confirmed.
    std::vector<Line> lines;
    /// Of the transcription's characters.
    std::size_t placed = 0;
    std::size_t total = 0;
};

/// Lays a transcription over what was read. A misread character takes its text only where the characters around it
/// leave no doubt about which is meant, and none does if less than half of the text was read right.
Alignment aligned(std::vector<Line> read, std::string_view transcription);

} // namespace midashi

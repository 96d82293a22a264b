#pragma once

// Extracts training samples and words from text that is known to be correct.

#include "core/dictionary/pattern.h"
#include "core/document/line.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// ー and 「 look different in vertical lines; most characters do not.
Usage usageFor(const std::string& label, Direction direction);

/// A character of a line as a pattern with its sample. Nothing if its box has no ink, or an implausible size.
std::optional<Pattern> patternOf(const cv::Mat& image, const Line& line, std::size_t index);

/// The runs of kanji, of katakana and of Latin letters that are long enough to be useful as words.
std::vector<std::string> wordsIn(std::string_view text);

struct Alignment {
    /// The aligned characters have the transcription's text and are confirmed.
    std::vector<Line> lines;
    /// How many of the transcription's characters were aligned, and how many it has.
    std::size_t placed = 0;
    std::size_t total = 0;
};

/// Aligns a transcription with the recognised text. A misread character is relabelled only where its neighbours make
/// the alignment unambiguous, and none is if less than half of the text was recognised correctly.
Alignment aligned(std::vector<Line> read, std::string_view transcription);

} // namespace midashi

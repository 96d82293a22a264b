#pragma once

#include "core/recognition/common/candidate.h"
#include "core/recognition/common/knowledge.h"

#include <span>
#include <stop_token>

namespace midashi {

struct LineHints {
    /// Lines that it must not run on into.
    std::span<const LineFrame> others;
    /// Whether the Latin reader goes first, which spares a Latin line the slower Japanese one.
    bool likelyLatin = false;
    /// Whether the reader of handwriting may take over from that of print.
    bool mayBeHandwritten = false;
};

/// Reads a line with the readers that suit its script and its kind of writing.
MatchedLine matchLine(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const LineHints& hints,
                      const std::stop_token& stop);

/// A quick look, which does not load the Latin reader.
bool looksLatin(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const std::stop_token& stop);

} // namespace midashi

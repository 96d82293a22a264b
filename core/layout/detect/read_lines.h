#pragma once

#include "core/layout/detect/detected_lines.h"
#include "core/recognition/common/knowledge.h"

#include <stop_token>

namespace midashi {

/// A line of a page that has been read.
struct PageLine {
    /// From its first character to its last.
    LineFrame frame;
    Line line;
    KindOdds kinds;

    bool isRuby() const { return likeliest(kinds) == BlockKind::Ruby; }
};

/// That of most characters. One by itself has no direction.
Direction mainDirectionOf(const std::vector<PageLine>& lines);

/// Reads all lines on all threads, and keeps those that turn out to be text. No two hold the same character.
std::vector<PageLine> readDetectedLines(const cv::Mat& page, const std::vector<DetectedLine>& lines,
                                        const RuleMap& rules, const Knowledge& knowledge,
                                        std::optional<Direction> direction, const std::stop_token& stop);

} // namespace midashi

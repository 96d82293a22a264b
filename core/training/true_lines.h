#pragma once

// Lines with their transcription: what a reader is trained and measured on.

#include "core/document/line.h"
#include "core/recognition/common/strip.h"

namespace midashi {

struct TrueLine {
    /// The line and a margin, in a copy, so that its page need not stay in memory.
    cv::Mat picture;
    /// In the picture. It need only be about right.
    LineFrame frame;
    std::string text;
};

/// For a line whose text is right. Its characters' boxes may be equal parts of its own box. Nothing if it has no text,
/// or lies outside the image.
std::optional<TrueLine> trueLineOf(const cv::Mat& image, const Line& line);

/// For a transcription without boxes. Each of its lines takes the place of the most similar line that was read.
std::vector<TrueLine> trueLinesOf(const cv::Mat& image, std::string_view transcription, std::vector<Line> read);

} // namespace midashi

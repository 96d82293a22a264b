#pragma once

// The classification of one frame by its preprinted text alone, before its neighbours are considered.

#include "core/document/line.h"
#include "core/recognition/common/vocabulary.h"

namespace midashi {

inline bool isTickBox(std::string_view text)
{
    return text == "□";
}

struct Content {
    enum Kind {
        Empty,
        /// Nothing but units such as 年 月 日.
        Units,
        /// Items to circle or tick.
        Choices,
        /// Sentences.
        Prose,
        /// A few words, such as a label.
        Words,
    };

    Kind kind = Empty;
    /// The words that could be its label, without units and instructions.
    std::string label;
    /// Whether there is room to write after or under the words, and whether units show that an entry is expected.
    bool roomy = false;
    bool hasUnits = false;
    /// Items separated by dots. They are choices unless they label other frames.
    bool itemised = false;
    /// The field kind that the units imply.
    std::optional<FieldKind> unitKind;
    /// All its text except instructions, whatever its kind. Used as the label if the frame turns out to be one.
    std::string words;
    /// Whether the vocabulary has its label.
    bool isListed = false;
    /// The role that the form network predicted, and for a field a point on its predicted label.
    std::optional<Role> seenAs;
    std::optional<cv::Point> seenLabel;
    /// Whether the form network is sure that nothing is to be written there.
    bool seenAsNoField = false;
};

/// The lines' boxes are relative to a frame of this size.
Content contentOf(const std::vector<Line>& lines, cv::Size frame, const Vocabulary& vocabulary);

} // namespace midashi

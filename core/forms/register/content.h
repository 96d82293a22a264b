#pragma once

// What the preprinted text of one frame says about it, before its neighbours are considered.

#include "core/document/line.h"
#include "core/recognition/common/vocabulary.h"

namespace midashi {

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
    /// Whether there is room to write after or under them, and whether units show that this is meant.
    bool roomy = false;
    bool hasUnits = false;
    /// Items between dots, which are choices unless they head something.
    bool itemised = false;
    /// What the units say that the field holds.
    std::optional<FieldKind> unitKind;
    /// All its text but for instructions, whatever its kind: its label if it is known to be one.
    std::string words;
    /// Whether the vocabulary has its label.
    bool isListed = false;
    /// What the form network took it for, and a point on the label that it gave to a field.
    std::optional<Role> seenAs;
    std::optional<cv::Point> seenLabel;
};

/// The lines' boxes are relative to a frame of this size.
Content contentOf(const std::vector<Line>& lines, cv::Size frame, const Vocabulary& vocabulary);

} // namespace midashi

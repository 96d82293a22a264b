#pragma once

// The hierarchy of chapters and sections: Fujisawa, Nakano & Kurino 1992, section IV.

#include "core/document/line.h"

namespace midashi {

struct Heading {
    /// From 1.
    int level = 1;
    std::string text;
    cv::Rect box;
};

/// Takes the pages of one document in order, and gives the headings of each.
///
/// A heading is a headline, or a short line of its own that begins with a section's number. It stands under the last
/// one that outranks it: by their numbers if both have one, and else by their size.
class Outliner {
public:
    /// Only lines of pages that were laid out count.
    std::vector<Heading> headingsOn(const std::vector<Line>& page);

private:
    struct Rank {
        /// 1 for a chapter, 2 for its sections, and so on; nothing without a number.
        std::optional<int> depth;
        float size = 0;
    };

    /// The headings that are open, outermost first.
    std::vector<Rank> m_open;
};

} // namespace midashi

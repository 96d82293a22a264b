#pragma once

#include "core/dictionary/library.h"

namespace midashi {

/// Th(T, Z) for grey windows that are fitted to their line.
///
/// The paper learns the threshold from noisy pictures of the other patterns. Averaging has removed that noise here,
/// and what remains to be told from a character is a window that lies across two, or holds a part of one. So those
/// are the rivals: they are cut from lines set with the dictionary's own patterns, without regard to any scan.
class Decoys {
public:
    Decoys(const Library& library, Direction direction);

    /// As a correlation. `black` is the window's Z.
    float thresholdFor(const Pattern& pattern, int black) const;

private:
    /// For each of the Spans, by their Z.
    std::array<std::vector<GreyWindow>, Spans.size()> m_windows;
};

} // namespace midashi

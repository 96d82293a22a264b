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
    Decoys(const Library::Volume& volume, Direction direction);

    /// Those of the library's largest volume. They are kept for as long as that is, since making them takes longer than
    /// a curve.
    static std::shared_ptr<const Decoys> of(const Library& library, Direction direction);

    /// As a correlation. `black` is the window's Z.
    float thresholdFor(const Pattern& pattern, int black) const;

private:
    /// Windows of about the same Z.
    struct Bin {
        std::vector<GreyWindow> windows;
        PatternTable coarse;
    };
    /// For each of the Spans, by their Z.
    std::array<std::vector<Bin>, Spans.size()> m_bins;
};

} // namespace midashi

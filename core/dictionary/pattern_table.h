#pragma once

#include "core/dictionary/sc_kernel.h"

namespace midashi {

/// Bit patterns of one size, interleaved for the Sc kernel.
class PatternTable {
public:
    using Words = std::span<const std::uint32_t>;

    /// Appends a reference pattern, so that its score is |Sc|.
    void add(Words words);
    /// Appends a pattern whose score is |n·a - T·F|, for searches in which the window is the reference pattern.
    void addUnweighted(Words words);

    /// The `count` patterns that score highest, best first; the earlier wins a tie. A score of 0 is no hit.
    std::vector<Hit> best(Words window, std::size_t count, Kernel kernel = availableKernels().back()) const;

private:
    void append(Words words, float weight);

    std::size_t m_size = 0;
    std::vector<kernel::Row<std::uint32_t>> m_words;
    std::vector<kernel::Row<float>> m_blackCounts;
    std::vector<kernel::Row<float>> m_weights;
};

} // namespace midashi

#pragma once

#include <cstdint>
#include <vector>

namespace midashi {

/// Character trigrams learned inside dictionary words. Running text is modelled as one word after another, with the
/// boundaries summed out, so no corpus of sentences is needed.
class CharacterModel {
public:
    /// Knows only which scripts tend to follow which.
    CharacterModel() = default;
    /// Sorted entries: three 16-bit code points, then -log p in thousandths. See docs/formats.md.
    explicit CharacterModel(std::vector<std::uint64_t> entries);

    /// log p(next | the two before). 0 stands for the start of a line or a space.
    float logProbability(char32_t beforeLast, char32_t last, char32_t next) const;

private:
    float lookUp(char32_t first, char32_t second, char32_t third) const;

    std::vector<std::uint64_t> m_entries;
};

} // namespace midashi

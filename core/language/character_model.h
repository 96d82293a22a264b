#pragma once

#include <cstdint>
#include <vector>

namespace midashi {

/// A character trigram model. For sparse contexts it backs off to shorter ones, and finally to script transition
/// probabilities.
class CharacterModel {
public:
    /// A model with only the script transition probabilities.
    CharacterModel() = default;
    /// Sorted entries: three 16-bit code points, then -log p in thousandths. See docs/formats.md.
    explicit CharacterModel(std::vector<std::uint64_t> entries);

    /// log p(next | the two before). 0 stands for the start of a line or a space.
    float logProbability(char32_t beforeLast, char32_t last, char32_t next) const;

private:
    /// `absent` if there is no such entry.
    float lookUp(char32_t first, char32_t second, char32_t third, float absent = 0) const;

    std::vector<std::uint64_t> m_entries;
    /// Where the entries with each leading character begin, which keeps a search within a few cache lines.
    std::vector<std::uint32_t> m_starts;
};

} // namespace midashi

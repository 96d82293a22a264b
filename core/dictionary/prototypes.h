#pragma once

#include "core/dictionary/pattern.h"

#include <span>
#include <unordered_map>

namespace midashi {

/// The samples of one label that look alike to the reader.
struct Prototype {
    std::string label;
    Usage usage = Usage::Both;
    /// Those that its samples belong to.
    std::vector<const Pattern*> patterns;
    /// What the reader takes each sample for.
    std::u32string lookalikes;
    /// Whether it rests on a single sample, in which the reader surely sees another character.
    bool isContradicted = false;
};

struct Resemblance {
    const Prototype* prototype;
    /// Of the angle between the embeddings.
    float cosine;
};

/// The means of a dictionary's samples among the reader's embeddings. A sample that the means of its label do not
/// account for starts another, as in error-correction learning.
class Prototypes {
public:
    /// The patterns must outlive it.
    Prototypes(std::span<const Pattern> patterns, const SampleReader& reader);

    bool empty() const { return m_prototypes.empty(); }

    /// All that reach this cosine.
    std::vector<Resemblance> near(const Embedding& embedding, float least) const;
    /// The same among those that the reader takes for `character`, which is much quicker.
    std::vector<Resemblance> nearAmong(char32_t character, const Embedding& embedding, float least) const;

private:
    using Unit = std::vector<std::int16_t>;

    void addIfNear(std::size_t index, const Unit& unit, float least, std::vector<Resemblance>& found) const;

    std::vector<Prototype> m_prototypes;
    /// Each prototype's mean, as a vector of one length.
    std::vector<Unit> m_means;
    std::unordered_map<char32_t, std::vector<std::size_t>> m_byLookalike;
};

} // namespace midashi

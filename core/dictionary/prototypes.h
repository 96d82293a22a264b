#pragma once

#include "core/dictionary/pattern.h"

#include <span>
#include <unordered_map>

namespace midashi {

/// A cluster of samples of one label with similar embeddings.
struct Prototype {
    std::string label;
    Usage usage = Usage::Both;
    /// The patterns that its samples belong to.
    std::vector<const Pattern*> patterns;
    /// The character that the reader network predicts for each sample.
    std::u32string lookalikes;
    /// Whether it has only one sample, which the reader network confidently classifies as another character.
    bool isContradicted = false;
};

struct Resemblance {
    const Prototype* prototype;
    /// The cosine similarity of the embeddings.
    float cosine;
};

/// The mean embeddings of a dictionary's samples. A sample that is far from all prototypes of its label becomes a new
/// prototype, as in error-correction learning.
class Prototypes {
public:
    /// The patterns must outlive it.
    Prototypes(std::span<const Pattern> patterns, const SampleReader& reader);

    bool empty() const { return m_prototypes.empty(); }

    /// All prototypes whose cosine similarity is at least `least`.
    std::vector<Resemblance> near(const Embedding& embedding, float least) const;
    /// As near(), but only among prototypes with a sample that the network classifies as `character`. Much faster.
    std::vector<Resemblance> nearAmong(char32_t character, const Embedding& embedding, float least) const;

private:
    using Unit = std::vector<std::int16_t>;

    void addIfNear(std::size_t index, const Unit& unit, float least, std::vector<Resemblance>& found) const;

    std::vector<Prototype> m_prototypes;
    /// Each prototype's mean embedding, normalised to a fixed length.
    std::vector<Unit> m_means;
    std::unordered_map<char32_t, std::vector<std::size_t>> m_byLookalike;
};

} // namespace midashi

#include "core/dictionary/prototypes.h"

#include "core/support/parallel.h"
#include "core/support/unicode.h"

#include <map>
#include <numeric>

namespace midashi {
namespace {

/// The norm of the fixed-point vectors. Their dot products fit in 32 bits.
constexpr float UnitLength = 8192;
/// The minimum cosine similarity at which a sample joins a prototype.
constexpr float LeastMemberCosine = 0.5F;

template <class Value>
std::vector<std::int16_t> unitOf(const std::vector<Value>& values)
{
    const auto squares = static_cast<float>(std::inner_product(values.begin(), values.end(), values.begin(), 1.0));
    const float scale = UnitLength / std::sqrt(squares);
    std::vector<std::int16_t> unit(values.size());
    std::ranges::transform(values, unit.begin(), [scale](Value value) {
        return static_cast<std::int16_t>(static_cast<float>(value) * scale);
    });
    return unit;
}

float cosineOf(const std::vector<std::int16_t>& first, const std::vector<std::int16_t>& second)
{
    if (first.size() != second.size())
        return 0;
    return static_cast<float>(std::inner_product(first.begin(), first.end(), second.begin(), 0)) /
           (UnitLength * UnitLength);
}

} // namespace

Prototypes::Prototypes(std::span<const Pattern> patterns, const SampleReader& reader)
{
    std::vector<std::pair<const Pattern*, const Sample*>> samples;
    for (const Pattern& pattern : patterns)
        for (const Sample& sample : pattern.samples)
            samples.emplace_back(&pattern, &sample);
    const std::vector<CachedEmbedding> impressions =
        mapInParallel(samples, [&](const auto& entry) { return reader.impressionOf(*entry.second); });

    std::vector<std::vector<float>> sums;
    std::map<std::pair<std::string_view, Usage>, std::vector<std::size_t>> byLabel;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const Pattern& pattern = *samples[i].first;
        const CachedEmbedding& seen = impressions[i];
        const Unit unit = unitOf(seen.embedding);
        std::vector<std::size_t>& ofLabel = byLabel[{pattern.label, pattern.usage}];
        const auto cosineWith = [&](std::size_t other) { return cosineOf(unit, m_means[other]); };
        const auto nearest = std::ranges::max_element(ofLabel, {}, cosineWith);
        const bool fresh = nearest == ofLabel.end() || cosineWith(*nearest) < LeastMemberCosine;
        const std::size_t index = fresh ? ofLabel.emplace_back(m_prototypes.size()) : *nearest;
        if (fresh) {
            m_prototypes.push_back({pattern.label, pattern.usage});
            m_means.emplace_back();
            sums.emplace_back(unit.size());
        }
        std::ranges::transform(sums[index], unit, sums[index].begin(),
                               [](float sum, float value) { return sum + value; });
        m_means[index] = unitOf(sums[index]);
        Prototype& prototype = m_prototypes[index];
        prototype.isContradicted = fresh && seen.sure && toUtf8(seen.lookalike) != pattern.label;
        if (prototype.patterns.empty() || prototype.patterns.back() != &pattern)
            prototype.patterns.push_back(&pattern);
        if (prototype.lookalikes.find(seen.lookalike) == std::u32string::npos)
            m_byLookalike[seen.lookalike].push_back(index);
        prototype.lookalikes += static_cast<char32_t>(seen.lookalike);
    }
}

void Prototypes::addIfNear(std::size_t index, const Unit& unit, float least, std::vector<Resemblance>& found) const
{
    if (const float cosine = cosineOf(unit, m_means[index]); cosine >= least)
        found.push_back({&m_prototypes[index], cosine});
}

std::vector<Resemblance> Prototypes::near(const Embedding& embedding, float least) const
{
    const Unit unit = unitOf(embedding);
    std::vector<Resemblance> found;
    for (std::size_t index = 0; index < m_means.size(); ++index)
        addIfNear(index, unit, least, found);
    return found;
}

std::vector<Resemblance> Prototypes::nearAmong(char32_t character, const Embedding& embedding, float least) const
{
    std::vector<Resemblance> found;
    if (const auto alike = m_byLookalike.find(character); alike != m_byLookalike.end()) {
        const Unit unit = unitOf(embedding);
        for (const std::size_t index : alike->second)
            addIfNear(index, unit, least, found);
    }
    return found;
}

} // namespace midashi

#include "core/dictionary/thresholds.h"

#include "core/dictionary/pattern_table.h"
#include "core/image/noise.h"
#include "core/image/similarity.h"

#include <map>

namespace midashi {
namespace {

BitPattern noisy(const BitPattern& bits, int level)
{
    // The seed is part of the file format: stored thresholds are raised by later additions.
    static const RandomDots dots(1998);
    return dots.withBlackCount(bits, level * Thresholds::Step);
}

/// The noisy images of all patterns that are matched against the same windows.
struct NoisyGroup {
    PatternTable table;
    std::vector<const Pattern*> patterns;
};

/// The highest |n·a - T·Z| among the group's rivals of `pattern`.
float highestRival(const Pattern& pattern, const NoisyGroup& group)
{
    const Pattern& member = *group.patterns.front();
    if (!shareWindows(pattern, member))
        return 0;
    for (std::size_t count = 12;; count *= 8) {
        const std::vector<Hit> hits = group.table.best(pattern.bits.rows, count);
        for (const Hit& hit : hits)
            if (group.patterns[hit.index]->label != pattern.label)
                return hit.score;
        if (hits.size() < count)
            return 0;
    }
}

} // namespace

void raiseThresholds(std::span<Pattern> patterns, std::span<const Pattern> rivals, const Progress& progress)
{
    // At Z = 0 and Z = n the image is uniform and Sc is 0.
    constexpr int LastLevel = Thresholds::Count - 2;
    for (int level = 1; level <= LastLevel && !patterns.empty(); ++level) {
        std::map<std::pair<Usage, Span>, NoisyGroup> groups;
        for (const Pattern& rival : rivals) {
            NoisyGroup& group = groups[{rival.usage, rival.span}];
            group.table.addUnweighted(noisy(rival.bits, level).rows);
            group.patterns.push_back(&rival);
        }
        for (std::size_t i = 0; i < patterns.size(); ++i) {
            if (i % 1024 == 0)
                progress.step((level - 1) * patterns.size() + i, LastLevel * patterns.size());
            Pattern& pattern = patterns[i];
            const int black = pattern.bits.blackCount();
            for (const auto& [key, group] : groups) {
                const float sc = detail::overRoot(highestRival(pattern, group), black * (BitPattern::Pixels - black));
                std::uint16_t& units = pattern.thresholds.units[level];
                units = std::max(units, static_cast<std::uint16_t>(std::ceil(sc * Thresholds::UnitsPerSc)));
            }
        }
    }
}

std::array<float, Thresholds::Count> ownSimilarities(const BitPattern& bits)
{
    std::array<float, Thresholds::Count> similarities{};
    for (int level = 0; level < Thresholds::Count; ++level)
        similarities[level] = std::abs(complementarySimilarity(overlap(noisy(bits, level), bits)));
    return similarities;
}

} // namespace midashi

#include "core/dictionary/learning.h"

#include "core/image/similarity.h"

#include <map>
#include <numeric>

namespace midashi {
namespace {

using Category = std::tuple<std::string, std::string, Usage, Span>;
using Cluster = std::vector<const Pattern*>;
using Measure = std::function<float(const Overlap&)>;

Category categoryOf(const Pattern& pattern)
{
    return {pattern.label, pattern.style, pattern.usage, pattern.span};
}

/// A few samples, spread evenly over the cluster.
std::vector<Sample> samplesOf(const Cluster& cluster)
{
    constexpr std::size_t Most = 6;
    std::vector<Sample> samples;
    const std::size_t count = std::min(cluster.size(), Most);
    for (std::size_t i = 0; i < count; ++i)
        std::ranges::copy(cluster[i * cluster.size() / count]->samples, std::back_inserter(samples));
    return samples;
}

Pattern meanOf(const Cluster& cluster)
{
    std::vector<const BitPattern*> bits;
    for (const Pattern* sample : cluster)
        bits.push_back(&sample->bits);
    Pattern mean = *cluster.front();
    mean.bits = binarisedMean(bits);
    mean.samples = samplesOf(cluster);
    return mean;
}

Pattern nearestToMean(const Cluster& cluster, const Measure& measure)
{
    const BitPattern mean = meanOf(cluster).bits;
    Pattern nearest = **std::ranges::max_element(
        cluster, {}, [&](const Pattern* sample) { return measure(overlap(sample->bits, mean)); });
    nearest.samples = samplesOf(cluster);
    return nearest;
}

struct Sorted {
    /// The samples that each reference pattern classified correctly.
    std::vector<Cluster> right;
    std::map<Category, Cluster> wrong;
    std::size_t errors = 0;
};

Sorted recogniseAll(std::span<const Pattern> samples, const std::vector<Pattern>& references, const Measure& measure,
                    const Progress& progress)
{
    std::vector<int> blackCounts;
    blackCounts.reserve(references.size());
    for (const Pattern& reference : references)
        blackCounts.push_back(reference.bits.blackCount());
    Sorted sorted{std::vector<Cluster>(references.size()), {}};
    for (const Pattern& sample : samples) {
        progress.step(&sample - samples.data(), samples.size());
        const int black = sample.bits.blackCount();
        std::size_t best = 0;
        float highest = -std::numeric_limits<float>::infinity();
        for (std::size_t i = 0; i < references.size(); ++i) {
            if (!shareWindows(sample, references[i]))
                continue;
            const int common = sample.bits.commonCount(references[i].bits);
            const float similarity = measure(Overlap::fromCounts(BitPattern::Pixels, common, black, blackCounts[i]));
            if (similarity > highest) {
                highest = similarity;
                best = i;
            }
        }
        const bool right = references[best].label == sample.label && references[best].style == sample.style;
        (right ? sorted.right[best] : sorted.wrong[categoryOf(sample)]).push_back(&sample);
        sorted.errors += right ? 0 : 1;
    }
    return sorted;
}

} // namespace

BitPattern binarisedMean(std::span<const BitPattern* const> samples)
{
    constexpr int Side = BitPattern::Side;
    std::array<std::int64_t, BitPattern::Pixels> counts{};
    for (const BitPattern* sample : samples)
        for (int i = 0; i < BitPattern::Pixels; ++i)
            counts[i] += sample->at(i % Side, i / Side) ? 1 : 0;
    const std::int64_t total = std::accumulate(counts.begin(), counts.end(), std::int64_t{0});
    BitPattern mean;
    for (int i = 0; i < BitPattern::Pixels; ++i)
        mean.set(i % Side, i / Side, total > 0 && counts[i] * BitPattern::Pixels >= total);
    return mean;
}

Learned learnByErrorCorrection(std::span<const Pattern> samples, const LearningOptions& options,
                               const Progress& progress)
{
    const Measure measure = options.measure ? options.measure : complementarySimilarity;
    std::map<Category, Cluster> categories;
    for (const Pattern& sample : samples)
        categories[categoryOf(sample)].push_back(&sample);
    Learned learned;
    for (const auto& [category, cluster] : categories)
        learned.patterns.push_back(meanOf(cluster));

    while (true) {
        const Sorted sorted = recogniseAll(samples, learned.patterns, measure, progress);
        learned.errors = sorted.errors;
        if (++learned.cycles >= options.maxCycles || sorted.errors == 0)
            break;
        learned.patterns.clear();
        for (const Cluster& cluster : sorted.right)
            if (!cluster.empty())
                learned.patterns.push_back(meanOf(cluster));
        for (const auto& [category, cluster] : sorted.wrong)
            learned.patterns.push_back(nearestToMean(cluster, measure));
    }
    for (Pattern& pattern : learned.patterns)
        pattern.origin = Origin::Learned;
    return learned;
}

} // namespace midashi

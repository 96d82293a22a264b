#include "core/recognition/neural/pooled_views.h"

#include "core/recognition/decode/line_selection.h"

#include <map>

namespace midashi {
namespace {

/// Intersection over union, along the line.
constexpr float LeastSameStretch = 0.6F;
/// What a reading says of a character that it has not spotted.
constexpr float UnspottedLogit = -5;

/// One for each reading, or null. The likeliest is `first`.
struct Sightings {
    const Candidate* first;
    std::vector<const Candidate*> byView;
};

float sharedStretch(const Candidate& first, const Candidate& second)
{
    return (std::min(first.end, second.end) - std::max(first.start, second.start)) /
           (std::max(first.end, second.end) - std::min(first.start, second.start));
}

std::vector<Sightings> sightingsIn(const std::vector<MatchedLine>& views)
{
    std::vector<std::pair<const Candidate*, std::size_t>> ranked;
    for (std::size_t view = 0; view < views.size(); ++view)
        for (const Candidate& candidate : views[view].candidates)
            ranked.emplace_back(&candidate, view);
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& one) { return one.first->choices.front().score; });
    std::vector<Sightings> all;
    for (const auto& one : ranked) {
        const auto fit = [&](const Sightings& sightings) {
            return sightings.byView[one.second] == nullptr ? sharedStretch(*sightings.first, *one.first) : 0;
        };
        auto same = std::ranges::max_element(all, {}, fit);
        if (same == all.end() || fit(*same) < LeastSameStretch)
            same = all.insert(all.end(), {one.first, std::vector<const Candidate*>(views.size())});
        same->byView[one.second] = one.first;
    }
    return all;
}

Candidate meanCandidate(const Sightings& sightings)
{
    struct Vote {
        float weight = 0;
        float probability = 0;
    };
    Candidate mean = *sightings.first;
    mean.embedding.clear();
    mean.choices.clear();
    std::map<std::string, Vote> votes;
    float presence = 1e-6F;
    float logit = 0;
    for (const Candidate* seen : sightings.byView) {
        if (seen == nullptr) {
            logit += UnspottedLogit;
            continue;
        }
        // A best choice's score holds half of its log probability.
        const Choice& best = seen->choices.front();
        const float probability = std::max(best.evidence.network.value_or(1), 1e-5F);
        logit += best.score - 0.5F * std::log(probability);
        presence += seen->presence;
        for (const Choice& choice : seen->choices) {
            votes[choice.text].weight += seen->presence * probability * std::exp(choice.score - best.score);
            votes[choice.text].probability += seen->presence * choice.evidence.network.value_or(0);
        }
        if (mean.embedding.empty())
            mean.embedding = seen->embedding;
    }
    const auto count = static_cast<float>(sightings.byView.size());
    mean.presence = presence / count;
    for (const auto& [text, vote] : votes)
        mean.choices.push_back({text, std::log(vote.weight / presence + 1e-9F), {vote.probability / presence, {}}, {}});
    std::ranges::stable_sort(mean.choices, std::greater(), &Choice::score);
    const float offset = logit / count - 0.5F * mean.choices.front().score;
    for (Choice& choice : mean.choices)
        choice.score += offset;
    return mean;
}

} // namespace

MatchedLine pooled(std::vector<MatchedLine> views)
{
    MatchedLine line = views.front();
    for (MatchedLine& view : views)
        moveCandidatesInto(line.frame, view);
    line.candidates.clear();
    std::ranges::transform(sightingsIn(views), std::back_inserter(line.candidates), meanCandidate);
    std::ranges::stable_sort(line.candidates, {}, [](const Candidate& one) { return one.start + one.end; });
    line.merit = meritOf(line.candidates);
    return line;
}

} // namespace midashi

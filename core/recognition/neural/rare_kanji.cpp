#include "core/recognition/neural/rare_kanji.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/recognition/sc/sc_strip.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// Sc is not asked where the network's probability is above this.
constexpr float NetworkSure = 0.995F;
/// The correlation from which Sc's opinion counts among the network's choices, and the nats for a unit of it.
constexpr float Trustworthy = 0.6F;
constexpr float SimilarityWeight = 20;
/// The correlation that a rare kanji needs, the nats for a unit of its lead, and what it must make up.
constexpr float RareNeeds = 0.72F;
constexpr float LeadWeight = 120;
constexpr float RareCost = 2;

WindowMatch scMatchesAt(const cv::Mat& image, const Candidate& candidate, const LineFrame& line, const Library& library)
{
    constexpr float Em = ScStrip::Em;
    const cv::Rect2f box = oriented(candidate.box, line.direction);
    const cv::Rect around =
        enclosing(boxAround(centreOf(candidate.box), 2 * candidate.box.width, 2 * candidate.box.height)) &
        boundsOf(image);
    if (around.empty())
        return {};
    // The candidate's box is as long as its ink, which fills 0.92 of the em unless the kanji is narrow.
    const float length = std::max(box.width / 0.92F, 0.9F * box.height * line.aspect);
    const cv::Point2f centre = centreOf(candidate.box) - cv::Point2f(around.tl());
    const LineFrame frame{line.direction, centre - line.along() * length, centre + line.along() * length, box.height,
                          length / box.height};
    const ScStrip strip(toGrey(image(around)), frame, library);
    return strip.refined(strip.look(boxAround({Em, ScStrip::Breadth / 2.F}, Em, Em), FullSpan, 32), 1);
}

/// Choices that match worse than the best of them lose a little, as far as Sc is to be trusted on this print.
void rescoreBySc(Candidate& candidate, const WindowMatch& scored)
{
    float best = 0;
    for (const Choice& choice : candidate.choices)
        best = std::max(best, choice.evidence.similarity.value_or(0));
    if (best < Trustworthy)
        return;
    const float unlisted = std::abs(scored.matches.back().score);
    for (Choice& choice : candidate.choices)
        choice.score -= SimilarityWeight * (best - choice.evidence.similarity.value_or(unlisted));
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
}

} // namespace

void addRareKanji(const cv::Mat& image, MatchedLine& line, const Library& library, std::u32string_view known)
{
    for (Candidate& candidate : line.candidates) {
        const Choice top = candidate.choices.front();
        if (candidate.presence < 0.5F || top.evidence.network > NetworkSure ||
            scriptOf(firstCodePoint(top.text)) != Script::Kanji)
            continue;
        const WindowMatch scored = scMatchesAt(image, candidate, line.frame, library);
        const auto isKnown = [&](const Match& match) {
            return known.find(firstCodePoint(match.pattern->label)) != std::u32string_view::npos;
        };
        const auto firstKnown = std::ranges::find_if(scored.matches, isKnown);
        for (Choice& choice : candidate.choices)
            for (const Match& match : scored.matches)
                if (match.pattern->label == choice.text)
                    choice.evidence.similarity = std::abs(match.score);
        rescoreBySc(candidate, scored);
        if (firstKnown == scored.matches.begin() || scored.correlation() < RareNeeds)
            continue;
        const float lead = scored.correlation() -
                           std::abs((firstKnown == scored.matches.end() ? scored.matches.back() : *firstKnown).score);
        const Pattern& rare = *scored.matches.front().pattern;
        candidate.choices.push_back(
            {rare.label, top.score + LeadWeight * lead - RareCost, {{}, scored.correlation()}, rare.style});
        std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
    }
}

} // namespace midashi

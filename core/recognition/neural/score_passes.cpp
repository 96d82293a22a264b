#include "core/recognition/neural/score_passes.h"

#include "core/image/resample.h"
#include "core/recognition/decode/twins.h"
#include "core/support/unicode.h"

#include <array>

namespace midashi {
namespace {

/// Screens and wear hide a voicing mark, so the context gets more say on it.
void raiseVoicedForms(ClassScores& scores)
{
    const ClassScore best = std::ranges::max(scores.classes, {}, &ClassScore::probability);
    for (ClassScore& other : scores.classes)
        if (isVoicingOf(best.label, other.label))
            other.weight = std::sqrt(other.probability * best.probability);
}

/// Leaves it to the context to choose between ニ and 二.
void raiseTwin(ClassScores& scores)
{
    constexpr float LeastTwinShare = 0.2F;
    std::vector<ClassScore>& classes = scores.classes;
    const ClassScore best = std::ranges::max(classes, {}, &ClassScore::probability);
    const std::optional<char32_t> label = twinOf(best.label);
    if (!label)
        return;
    const auto listed = std::ranges::find(classes, *label, &ClassScore::label);
    ClassScore& twin = listed != classes.end() ? *listed : classes.emplace_back(ClassScore{0, 0, *label});
    twin.weight = std::max(twin.weight, LeastTwinShare * best.probability);
}

/// Context favours punctuation almost anywhere, so a faint mark pays for being a likely speck.
void penaliseSpeck(ClassScores& scores)
{
    constexpr float SureMarkLogit = 4;
    constexpr float SpeckCost = 2.5F;
    if (scores.logit < SureMarkLogit &&
        scriptOf(std::ranges::max(scores.classes, {}, &ClassScore::weight).label) == Script::Other)
        scores.cost += SpeckCost;
}

/// A sliver at the picture's edge is more often a rule, or what a crop left of a neighbour, than a character.
void penaliseEdgeSlivers(MatchedLine& line, cv::Size picture)
{
    // How near the edge its middle is, in ems. No kanji or kana is as narrow as I, so for them it is more.
    constexpr float SliverEms = 0.09F;
    constexpr float WideSliverEms = 0.15F;
    constexpr float SliverCost = 8;
    const Direction direction = line.frame.direction;
    const float length = oriented(cv::Point(picture), direction).x;
    for (Candidate& candidate : line.candidates) {
        const cv::Rect2f box = oriented(candidate.box, direction);
        const float middle = centreOf(box).x;
        const bool wide =
            !isVertical(direction) && scriptOf(firstCodePoint(candidate.choices.front().text)) <= Script::Katakana;
        if (std::min(middle, length - middle) > (wide ? WideSliverEms : SliverEms) * box.height)
            continue;
        candidate.presence /= 2;
        for (Choice& choice : candidate.choices)
            choice.score -= SliverCost;
    }
}

/// The halves of a worn kanji may each pass for a narrow character. Scores add up, so the two would outvote the whole
/// if each counted for more than its share of it.
void discountKanjiParts(MatchedLine& line, cv::Size /*picture*/)
{
    constexpr float LongestHalf = 0.6F;
    constexpr float LeastWhole = 0.5F;
    for (const Candidate& whole : line.candidates) {
        const Choice& best = whole.choices.front();
        if (scriptOf(firstCodePoint(best.text)) != Script::Kanji ||
            whole.presence * best.evidence.network.value_or(0) < LeastWhole)
            continue;
        for (Candidate& part : line.candidates) {
            const float share = (part.end - part.start) / (whole.end - whole.start);
            const float middle = (part.start + part.end) / 2;
            if (share > LongestHalf || middle < whole.start || middle > whole.end)
                continue;
            const float excess = std::max(part.choices.front().score, 0.F) * (1 - share);
            for (Choice& choice : part.choices)
                choice.score -= excess;
        }
    }
}

constexpr std::array ClassPasses = {raiseVoicedForms, raiseTwin, penaliseSpeck};
constexpr std::array CandidatePasses = {penaliseEdgeSlivers, discountKanjiParts};

} // namespace

void correctClassScores(ClassScores& scores)
{
    for (const auto pass : ClassPasses)
        pass(scores);
}

void correctCandidates(MatchedLine& line, cv::Size picture)
{
    for (const auto pass : CandidatePasses)
        pass(line, picture);
}

} // namespace midashi

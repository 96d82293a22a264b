#include "core/recognition/neural/latin_runs.h"

#include "core/image/resample.h"
#include "core/network/latin_network.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/latin_matcher.h"
#include "core/recognition/neural/spots.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// From this probability on, a reader's word on a character is taken.
constexpr float SureOfScript = 0.9F;
/// In a Japanese line, a character stays with the Japanese reader from this probability of being Japanese on, or
/// from less if the Latin reader is unsure.
constexpr float LikelyJapanese = 0.6F;
/// A line is Latin if the Latin reader sees other scripts in less than this share of its length.
constexpr float MostForeignShare = 0.12F;

float certaintyOf(const Candidate& candidate)
{
    return candidate.presence * candidate.choices.front().evidence.network.value_or(0);
}

/// The probability that a character is here for which the Latin reader has no class.
float japaneseProbability(const Candidate& candidate, const LatinNetwork& network)
{
    float sum = 0;
    for (const Choice& choice : candidate.choices)
        if (const char32_t label = firstCodePoint(choice.text);
            !isWestern(label) && network.labels().find(label) == std::u32string::npos)
            sum += choice.evidence.network.value_or(0);
    return candidate.presence * sum;
}

bool needsLatinReader(const Candidate& candidate)
{
    const char32_t label = firstCodePoint(candidate.choices.front().text);
    const bool unsureDigit = scriptOf(label) == Script::Digit && certaintyOf(candidate) < SureOfScript;
    return isWestern(label) && (isLatinLetter(label) || label > U'ÿ' || unsureDigit);
}

/// The share of the shorter one's length that the other covers.
float sharedLength(const Candidate& first, const Candidate& second)
{
    return (std::min(first.box.br().x, second.box.br().x) - std::max(first.box.x, second.box.x)) /
           std::min(first.box.width, second.box.width);
}

bool shareAPlace(const Candidate& first, const Candidate& second)
{
    return sharedLength(first, second) > 0.5F;
}

float foreignShareOf(const MatchedLine& latin)
{
    float foreign = 0;
    float all = 0;
    for (const Candidate& candidate : latin.candidates) {
        all += candidate.presence * candidate.box.width;
        foreign += candidate.presence * candidate.box.width * foreignProbability(candidate);
    }
    return all > 0 ? foreign / all : 1;
}

/// Gives the candidate's stretch in the ems of another frame.
void measureAlong(const LineFrame& frame, Candidate& candidate, const LineFrame& own)
{
    const float em = frame.size * frame.aspect;
    const float middle = (centreOf(candidate.box) - frame.start).dot(frame.along()) / em;
    const float half = (candidate.end - candidate.start) / 2 * own.size * own.aspect / em;
    candidate.start = middle - half;
    candidate.end = middle + half;
}

} // namespace

std::vector<LineFrame> latinFramesOf(const MatchedLine& japanese, const LineFrame& whole)
{
    constexpr float ClearClarity = 0.7F;
    constexpr float SizeShortfall = 1.3F;
    const std::vector<std::size_t> path = plainPath(japanese.candidates);
    const auto western = std::ranges::count_if(path, [&](std::size_t index) {
        return isWestern(firstCodePoint(japanese.candidates[index].choices.front().text));
    });
    if (2 * western <= std::ssize(path) && clarityOf(japanese) >= ClearClarity)
        return {};
    // Without capitals and ascenders to go by, the Japanese reader and the finder take a line's type for too small.
    LineFrame larger = whole;
    larger.size *= SizeShortfall;
    return {japanese.frame, whole, larger};
}

std::vector<LineFrame> latinRunsOf(const MatchedLine& japanese)
{
    // In ems. The Latin reader tells a letter's case by its neighbours, and their script too.
    constexpr float Context = 1.5F;
    constexpr float LeastApart = 2 * (Context + ReadPastEnds);
    const LineFrame& frame = japanese.frame;
    const auto at = [&](float ems) { return frame.start + frame.along() * (ems * frame.size * frame.aspect); };
    std::vector<LineFrame> runs;
    float end = 0;
    for (const std::size_t index : plainPath(japanese.candidates)) {
        const Candidate& candidate = japanese.candidates[index];
        if (!needsLatinReader(candidate))
            continue;
        if (runs.empty() || candidate.start - end > LeastApart)
            runs.push_back({frame.direction, at(candidate.start - Context), {}, frame.size, frame.aspect});
        end = candidate.end;
        runs.back().end = at(end + Context);
    }
    return runs;
}

bool isMostlyLatin(const MatchedLine& latin)
{
    return foreignShareOf(latin) < MostForeignShare;
}

bool isPlainlyLatin(const MatchedLine& latin)
{
    constexpr float LeastClarity = 0.75F;
    const auto mayBeForeign = [](const Candidate& candidate) {
        return candidate.presence * foreignProbability(candidate) > 0.2F;
    };
    return std::ranges::none_of(latin.candidates, mayBeForeign) && clarityOf(latin) > LeastClarity;
}

MatchedLine withoutForeign(MatchedLine latin)
{
    std::erase_if(latin.candidates, [](const Candidate& candidate) { return foreignProbability(candidate) > 0.5F; });
    for (Candidate& candidate : latin.candidates)
        std::erase_if(candidate.choices,
                      [](const Choice& choice) { return firstCodePoint(choice.text) == LatinNetwork::Foreign; });
    std::erase_if(latin.candidates, [](const Candidate& candidate) { return candidate.choices.empty(); });
    return latin;
}

MatchedLine withLatinRuns(MatchedLine japanese, const MatchedLine& latin, const LatinNetwork& network)
{
    const bool latinLine = isMostlyLatin(latin);
    const auto holdsItsPlace = [&](const Candidate& own, const Candidate& rival) {
        const float needed =
            latinLine ? std::max(SureOfScript, certaintyOf(rival)) : LikelyJapanese * certaintyOf(rival);
        return shareAPlace(own, rival) && japaneseProbability(own, network) > needed;
    };
    std::vector<Candidate> taken = withoutForeign(latin).candidates;
    std::erase_if(taken, [&](const Candidate& rival) {
        return std::ranges::any_of(japanese.candidates,
                                   [&](const Candidate& own) { return holdsItsPlace(own, rival); });
    });

    for (Candidate& candidate : taken) {
        const auto likeness = [&](const Candidate& own) {
            const cv::Rect2f both = own.box | candidate.box;
            return sharedLength(own, candidate) * std::min(own.box.width, candidate.box.width) / both.width;
        };
        const auto same = std::ranges::max_element(japanese.candidates, {}, likeness);
        if (same != japanese.candidates.end() && likeness(*same) > 0.5F)
            candidate.embedding = same->embedding;
    }
    std::erase_if(japanese.candidates, [&](const Candidate& own) {
        const auto replacesIt = [&](const Candidate& rival) {
            return rival.presence > 0.5F && shareAPlace(own, rival);
        };
        const auto isForeignThere = [&](const Candidate& rival) {
            return rival.presence * foreignProbability(rival) > 0.3F && shareAPlace(own, rival);
        };
        // In a Latin line, what the Latin reader passes over is dirt.
        const bool passedOver = latinLine && latin.frame.contains(centreOf(own.box)) &&
                                japaneseProbability(own, network) < SureOfScript &&
                                std::ranges::none_of(latin.candidates, isForeignThere);
        return passedOver || std::ranges::any_of(taken, replacesIt);
    });
    if (japanese.candidates.empty()) {
        japanese.frame = latin.frame;
    } else {
        for (Candidate& candidate : taken)
            measureAlong(japanese.frame, candidate, latin.frame);
    }
    std::ranges::move(taken, std::back_inserter(japanese.candidates));
    std::ranges::stable_sort(japanese.candidates, {}, [](const Candidate& one) { return one.start + one.end; });
    japanese.merit = meritOf(japanese.candidates);
    return japanese;
}

} // namespace midashi

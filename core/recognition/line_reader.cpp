#include "core/recognition/line_reader.h"

#include "core/recognition/decode/decoder.h"
#include "core/recognition/neural/line_matcher.h"
#include "core/recognition/neural/taught_matcher.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// The evidence, in nats, that a character outside the set needs.
constexpr float OutsiderCost = 9;

/// The cost is shared out so that a character does not vanish because its likeliest reading is an outsider.
void favour(Candidate& candidate, const std::function<bool(char32_t)>& allows)
{
    const float best = candidate.choices.front().score;
    for (Choice& choice : candidate.choices)
        choice.score -= allows(firstCodePoint(choice.text)) ? 0 : OutsiderCost;
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
    const float lost = best - candidate.choices.front().score;
    for (Choice& choice : candidate.choices)
        choice.score += 0.75F * lost;
}

} // namespace

Line readLine(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const LineExpectation& expected,
              const std::stop_token& stop)
{
    if (!knowledge.networks)
        throw std::invalid_argument("readLine needs the networks");
    MatchedLine line = matchLine(image, frame, knowledge, {expected.others}, stop);
    applyTaughtPatterns(image, line, knowledge, stop);
    if (expected.allows)
        for (Candidate& candidate : line.candidates)
            favour(candidate, expected.allows);
    return decode(std::move(line.candidates), frame.direction, Context::of(knowledge)).line;
}

} // namespace midashi

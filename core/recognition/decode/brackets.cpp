#include "core/recognition/decode/brackets.h"

#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr std::u32string_view Openings = U"「『(〔[〈《【";
constexpr std::u32string_view Closings = U"」』)〕]〉》】";
/// In nats.
constexpr float MostPairingCost = 5;

const Choice* choiceOf(const Step& step, char32_t bracket)
{
    const auto found = std::ranges::find(step.candidate->choices, toUtf8(bracket), &Choice::text);
    return found == step.candidate->choices.end() ? nullptr : &*found;
}

void makePair(Step& opening, Step& closing)
{
    float best = opening.choice->score + closing.choice->score - MostPairingCost;
    for (std::size_t kind = 0; kind < Openings.size(); ++kind) {
        const Choice* first = choiceOf(opening, Openings[kind]);
        const Choice* second = choiceOf(closing, Closings[kind]);
        if (first != nullptr && second != nullptr && first->score + second->score > best) {
            best = first->score + second->score;
            opening.choice = first;
            closing.choice = second;
        }
    }
}

} // namespace

void mirrorBrackets(Candidate& candidate)
{
    for (Choice& choice : candidate.choices) {
        const char32_t bracket = firstCodePoint(choice.text);
        if (const std::size_t opening = Openings.find(bracket); opening < Openings.size())
            choice.text = toUtf8(Closings[opening]);
        else if (const std::size_t closing = Closings.find(bracket); closing < Closings.size())
            choice.text = toUtf8(Openings[closing]);
    }
}

void pairBrackets(Path& path)
{
    const auto kindOf = [](const Step& step, std::u32string_view brackets) {
        return brackets.find(firstCodePoint(step.choice->text));
    };
    std::vector<Step*> open;
    for (Step& step : path) {
        if (kindOf(step, Openings) < Openings.size()) {
            open.push_back(&step);
        } else if (kindOf(step, Closings) < Closings.size() && !open.empty()) {
            if (kindOf(*open.back(), Openings) != kindOf(step, Closings))
                makePair(*open.back(), step);
            open.pop_back();
        }
    }
}

} // namespace midashi

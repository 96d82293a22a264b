#include "core/training/alignment.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// In nats: the most that a wrong label or a surplus candidate costs, and the cost of a character without a candidate.
constexpr float WrongLabelCost = 6;
constexpr float SurplusCost = 5;
constexpr float MissingCost = 7;
/// From this probability of its label on, a matched character keeps its place.
constexpr float LeastAnchorProbability = 0.05F;
/// More characters than this are not spread over a stretch by their usual widths.
constexpr std::size_t MostSpread = 4;
constexpr float SpaceEms = 0.3F;

float probabilityOf(char32_t label, const Candidate& candidate)
{
    const auto choice = std::ranges::find(candidate.choices, toUtf8(label), &Choice::text);
    return choice == candidate.choices.end() ? 0 : choice->evidence.network.value_or(0);
}

float usualEms(char32_t label)
{
    const auto among = [label](std::u32string_view some) { return some.find(label) != std::u32string_view::npos; };
    return !isWestern(label) && label >= 0x3000 ? 1
           : among(U"iljftrſI.,:;!'’‘()-")      ? 0.3F
           : among(U"mwMW—")                    ? 0.8F
                                                : 0.55F;
}

/// For each character the index of its candidate on the cheapest path, or -1.
std::vector<int> cheapestMatches(const PlacedRun& text, std::span<const Candidate> candidates)
{
    enum Move : std::uint8_t { Match, Surplus, Missing };
    const auto cost = [](float probability, float most) { return std::min(-std::log(probability + 1e-9F), most); };
    const int rows = static_cast<int>(text.size()) + 1;
    const int columns = static_cast<int>(candidates.size()) + 1;
    cv::Mat1f costs(rows, columns, std::numeric_limits<float>::max());
    cv::Mat1b moves(rows, columns);
    costs(0, 0) = 0;
    for (int i = 0; i < rows; ++i) {
        for (int j = 0; j < columns; ++j) {
            const auto offer = [&](Move move, float total) {
                if (total < costs(i, j))
                    std::tie(costs(i, j), moves(i, j)) = std::pair(total, move);
            };
            if (i > 0 && j > 0)
                offer(Match, costs(i - 1, j - 1) + cost(candidates[j - 1].presence, SurplusCost) +
                                 cost(probabilityOf(text[i - 1].label, candidates[j - 1]), WrongLabelCost));
            if (j > 0)
                offer(Surplus, costs(i, j - 1) + cost(1 - candidates[j - 1].presence, SurplusCost));
            if (i > 0)
                offer(Missing, costs(i - 1, j) + MissingCost);
        }
    }
    std::vector<int> matches(text.size(), -1);
    for (int i = rows - 1, j = columns - 1; i > 0;) {
        const int move = moves(i, j);
        i -= move != Surplus ? 1 : 0;
        j -= move != Missing ? 1 : 0;
        if (move == Match)
            matches[i] = j;
    }
    return matches;
}

void placeAt(PlacedCharacter& character, const Candidate& candidate, const Strip& strip)
{
    const cv::Point2f half =
        oriented(cv::Point2f(oriented(candidate.box, strip.direction()).width / 2, 0), strip.direction());
    character.centre = strip.fromImage(centreOf(candidate.box)).x;
    character.length = 2 * (strip.fromImage(centreOf(candidate.box) + half).x - character.centre);
    character.readAs = firstCodePoint(candidate.choices.front().text);
}

float startOf(const PlacedCharacter& character)
{
    return character.centre - character.length / 2;
}

float endOf(const PlacedCharacter& character)
{
    return character.centre + character.length / 2;
}

/// Spreads the characters [first, last) over the room between their neighbours. At a line's end the room reaches as
/// far as what was read there. Returns whether it is about as long as they need.
bool spread(PlacedRun& text, std::size_t first, std::size_t last, const PlacedRun& seen, float em)
{
    const bool hasBefore = first > 0;
    const bool hasAfter = last < text.size();
    if (last - first > MostSpread || (seen.empty() && !hasBefore && !hasAfter))
        return false;
    float needed = hasAfter && text[last].afterSpace ? SpaceEms : 0;
    for (std::size_t i = first; i < last; ++i)
        needed += usualEms(text[i].label) + (text[i].afterSpace ? SpaceEms : 0);
    const float from = hasBefore      ? endOf(text[first - 1])
                       : seen.empty() ? startOf(text[last]) - needed * em
                                      : startOf(seen.front());
    const float to = hasAfter ? startOf(text[last]) : seen.empty() ? from + needed * em : endOf(seen.back());
    const float scale = (to - from) / needed;
    if (scale < 0.5F * em || scale > 1.7F * em)
        return false;
    float pen = from;
    for (std::size_t i = first; i < last; ++i) {
        pen += text[i].afterSpace ? SpaceEms * scale : 0;
        text[i].length = usualEms(text[i].label) * scale;
        text[i].centre = pen + text[i].length / 2;
        pen += text[i].length;
    }
    return true;
}

/// A letter that is tied to the next, as in a ligature, has no room of its own: the two share the place of the next.
bool tieToNext(PlacedRun& text, std::size_t letter)
{
    constexpr float Share = 0.4F;
    if (letter + 1 >= text.size() || text[letter + 1].afterSpace || !isLatinLetter(text[letter].label) ||
        !isLatinLetter(text[letter + 1].label))
        return false;
    PlacedCharacter& next = text[letter + 1];
    text[letter].length = Share * next.length;
    text[letter].centre = startOf(next) + text[letter].length / 2;
    next.centre += text[letter].length / 2;
    next.length -= text[letter].length;
    return true;
}

PlacedRun unplaced(std::u32string_view text)
{
    PlacedRun characters;
    bool afterSpace = false;
    for (const char32_t label : text) {
        if (label != U' ')
            characters.push_back({.label = label, .afterSpace = afterSpace && !characters.empty()});
        afterSpace = label == U' ';
    }
    return characters;
}

} // namespace

std::vector<PlacedRun> alignedRuns(std::u32string_view text, std::span<const Candidate> candidates, const Strip& strip)
{
    PlacedRun characters = unplaced(text);
    const std::vector<int> matches = cheapestMatches(characters, candidates);
    const auto isAnchor = [&](std::size_t i) {
        return matches[i] >= 0 && probabilityOf(characters[i].label, candidates[matches[i]]) >= LeastAnchorProbability;
    };
    for (std::size_t i = 0; i < characters.size(); ++i)
        if (matches[i] >= 0)
            placeAt(characters[i], candidates[matches[i]], strip);

    std::vector<PlacedRun> runs(1);
    for (std::size_t first = 0; first < characters.size();) {
        if (isAnchor(first)) {
            runs.back().push_back(characters[first++]);
            continue;
        }
        std::size_t last = first;
        while (last < characters.size() && !isAnchor(last))
            ++last;
        PlacedRun seen;
        const int end = last < characters.size() ? matches[last] : static_cast<int>(candidates.size());
        for (int j = first > 0 ? matches[first - 1] + 1 : 0; j < end; ++j)
            if (candidates[j].presence > 0.5F || std::ranges::count(matches, j) > 0)
                placeAt(seen.emplace_back(), candidates[j], strip);
        const bool oneForOne =
            seen.size() == last - first && std::ranges::count(std::span(matches).subspan(first, last - first), -1) == 0;
        if (oneForOne || spread(characters, first, last, seen, strip.em()) ||
            (seen.empty() && last - first == 1 && tieToNext(characters, first)))
            std::ranges::copy(std::span(characters).subspan(first, last - first), std::back_inserter(runs.back()));
        else
            runs.emplace_back();
        first = last;
    }
    std::erase_if(runs, [](const PlacedRun& run) { return run.empty(); });
    return runs;
}

} // namespace midashi

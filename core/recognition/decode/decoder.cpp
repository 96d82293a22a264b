#include "core/recognition/decode/decoder.h"

#include "core/image/resample.h"
#include "core/recognition/decode/brackets.h"
#include "core/recognition/decode/language_scorer.h"
#include "core/recognition/decode/latin_words.h"
#include "core/recognition/decode/numbers.h"
#include "core/recognition/decode/spelling.h"
#include "core/recognition/decode/word_forms.h"
#include "core/support/unicode.h"

#include <array>
#include <utility>

namespace midashi {
namespace {

/// Neighbours may overlap by this many ems for nothing, then at this cost an em, up to a share of the shorter.
constexpr float FreeOverlap = 0.1F;
constexpr float OverlapCost = 25;
constexpr float MostOverlap = 0.6F;
constexpr float PolarityChangeCost = 4;
/// A gap of so many ems between Latin letters is a space, if the matcher cannot tell.
constexpr float SpaceGap = 0.27F;
/// A candidate of which no more than this share lies under characters is ink that nothing explains.
constexpr float MostExplained = 0.4F;
/// The probability of being there at all that the first and the last character need.
constexpr float LeastPresenceAtEnd = 0.45F;
/// Paths that fall this many nats behind are dropped.
constexpr float Beam = 8;
/// Context never makes up for a choice that is so many nats behind the best.
constexpr float MostOverruled = 9;
constexpr std::size_t MostPredecessors = 24;
/// How much likelier, in nats, the mirrored text must be.
constexpr float RightToLeftMargin = 4;

struct Node {
    Step step;
    int previous = -1;
    float score = 0;
    char32_t beforeLast = 0;
    char32_t last = 0;
};

/// What the second pays for standing where it does after the first; infinite if it cannot.
float spacingCost(const Candidate& first, const Candidate& second)
{
    const float overlap = first.end - second.start;
    if (overlap > MostOverlap * std::min(first.end - first.start, second.end - second.start))
        return std::numeric_limits<float>::infinity();
    return OverlapCost * std::max(overlap - FreeOverlap, 0.F);
}

bool hasGap(const Candidate& first, const Candidate& second)
{
    return second.spaceBefore ? *second.spaceBefore > 0.5F : second.start - first.end > SpaceGap;
}

/// The node that follows `from` with this step, scored without the step's own evidence.
Node successor(const Node& from, Step step, const LanguageScorer* model)
{
    Node node{step, -1, from.score, from.beforeLast, from.last};
    if (from.step.candidate != nullptr) {
        node.score -= spacingCost(*from.step.candidate, *step.candidate);
        node.score -= from.step.choice->reversed != step.choice->reversed ? PolarityChangeCost : 0;
        if (hasGap(*from.step.candidate, *step.candidate) && isWestern(node.last))
            node.beforeLast = node.last = 0;
    }
    if (std::isinf(node.score))
        return node;
    const bool scored = model != nullptr && !step.candidate->readInContext;
    for (const char32_t next : toUtf32(step.choice->text)) {
        node.score += scored ? model->score(node.beforeLast, node.last, next) : 0;
        node.beforeLast = std::exchange(node.last, next);
    }
    return node;
}

/// The nodes worth going on from, each after its score less what crowding the candidate costs, the best first.
std::vector<std::pair<float, int>> predecessorsOf(const Candidate& candidate, const std::vector<Node>& nodes)
{
    std::vector<std::pair<float, int>> ranked;
    float highest = std::numeric_limits<float>::lowest();
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Candidate* before = nodes[i].step.candidate;
        const float score = nodes[i].score - (before != nullptr ? spacingCost(*before, candidate) : 0);
        highest = std::max(highest, score);
        if (score > highest - Beam)
            ranked.emplace_back(score, static_cast<int>(i));
    }
    std::erase_if(ranked, [&](const auto& entry) { return entry.first <= highest - Beam; });
    const auto kept = static_cast<std::ptrdiff_t>(std::min(ranked.size(), MostPredecessors));
    std::ranges::partial_sort(ranked, ranked.begin() + kept, std::greater());
    ranked.resize(kept);
    return ranked;
}

/// Viterbi over (candidate, choice). The trigram's oldest character is the one on the best way in.
Path bestPath(const std::vector<Candidate>& candidates, const LanguageScorer* model)
{
    std::vector<const Candidate*> ordered;
    ordered.reserve(candidates.size());
    for (const Candidate& candidate : candidates)
        ordered.push_back(&candidate);
    std::ranges::stable_sort(ordered, {}, [](const Candidate* candidate) { return candidate->start + candidate->end; });

    std::vector<Node> nodes(1);
    for (const Candidate* candidate : ordered) {
        const std::vector<std::pair<float, int>> predecessors = predecessorsOf(*candidate, nodes);
        for (const Choice& choice : candidate->choices) {
            if (choice.score < candidate->choices.front().score - (model != nullptr ? MostOverruled : 0))
                continue;
            Node best{{}, -1, -std::numeric_limits<float>::infinity()};
            const float mostGain = model != nullptr ? model->mostFor(choice.text) : 0;
            for (const auto& [reached, previous] : predecessors) {
                if (reached + mostGain < best.score)
                    break;
                if (const Node node = successor(nodes[previous], {candidate, &choice}, model);
                    node.score > best.score) {
                    best = node;
                    best.previous = previous;
                }
            }
            best.score += choice.score;
            nodes.push_back(best);
        }
    }
    Path path;
    for (const Node* node = &*std::ranges::max_element(nodes, {}, &Node::score); node->previous >= 0;
         node = &nodes[node->previous])
        path.push_back(node->step);
    std::ranges::reverse(path);
    return path;
}

struct Scorers {
    const LanguageScorer& language;
    const Context& context;
    const std::vector<Candidate>& candidates;
};

/// At a line's ends nothing follows to object, so context alone would make characters of rules and dirt.
void trimUnlikelyEnds(Path& path, const Scorers& /*scorers*/)
{
    const auto isUnlikely = [](const Step& step) { return step.candidate->presence < LeastPresenceAtEnd; };
    while (path.size() > 1 && isUnlikely(path.back()))
        path.pop_back();
    while (path.size() > 1 && isUnlikely(path.front()))
        path.erase(path.begin());
}

/// The path's context and spacing terms that the step at `index` takes part in.
float scoreAround(const Path& path, std::size_t index, const Choice& choice, const LanguageScorer& model)
{
    Node node;
    for (std::size_t i = index < 2 ? 0 : index - 2; i < std::min(index + 3, path.size()); ++i) {
        if (i == index)
            node.score = 0;
        node = successor(node, i == index ? Step{path[i].candidate, &choice} : path[i], i < index ? nullptr : &model);
    }
    return node.score;
}

/// The search keeps one history for each choice, and can so miss the best trigram. This takes the best choice at each
/// place between its final neighbours.
void rescoreChoices(Path& path, const Scorers& scorers)
{
    const LanguageScorer& model = scorers.language;
    for (std::size_t i = 0; i < path.size(); ++i) {
        const std::vector<Choice>& choices = path[i].candidate->choices;
        if (choices.size() < 2 || choices[1].score < choices.front().score - MostOverruled)
            continue;
        path[i].choice = &*std::ranges::max_element(choices, {}, [&](const Choice& choice) {
            return choice.score < choices.front().score - MostOverruled
                       ? std::numeric_limits<float>::lowest()
                       : choice.score + scoreAround(path, i, choice, model);
        });
    }
}

void matchBrackets(Path& path, const Scorers& /*scorers*/)
{
    pairBrackets(path);
}

void correctSpelling(Path& path, const Scorers& scorers)
{
    const Context& context = scorers.context;
    if (context.language.lexicon)
        preferLexiconWords(path, scorers.candidates, *context.language.lexicon);
    if (context.learnedWords != nullptr)
        preferLearnedWords(path, *context.learnedWords);
    preferListedWords(path, context.language.english, context.userWords);
}

void markGaps(Path& path, const Scorers& /*scorers*/)
{
    for (std::size_t i = 1; i < path.size(); ++i)
        path[i].afterGap = hasGap(*path[i - 1].candidate, *path[i].candidate);
}

constexpr std::array PathPasses = {trimUnlikelyEnds, rescoreChoices, matchBrackets, markGaps, correctSpelling};

Character characterAt(const Path& path, std::size_t index, const LanguageScorer& model)
{
    constexpr std::size_t MostAlternatives = 8;
    /// Scores are sharper than the errors bear out; this divisor makes confidence match the share that is right.
    constexpr float Temperature = 1.3F;
    const auto [candidate, chosen, wordBonus, afterGap] = path[index];
    std::vector<Alternative> readings;
    float meanContext = 0;
    for (const Choice& choice : candidate->choices) {
        Alternative& reading = readings.emplace_back(Alternative{choice.text, 0, choice.evidence});
        reading.evidence.context = scoreAround(path, index, choice, model) + (&choice == chosen ? wordBonus : 0);
        reading.confidence = choice.score + reading.evidence.context;
        meanContext += reading.evidence.context / static_cast<float>(candidate->choices.size());
    }
    const float highest = std::ranges::max(readings, {}, &Alternative::confidence).confidence;
    float total = 0;
    for (Alternative& reading : readings)
        total += reading.confidence = std::exp((reading.confidence - highest) / Temperature);
    for (Alternative& reading : readings) {
        reading.confidence *= candidate->presence / total;
        reading.evidence.context -= meanContext;
    }

    const auto own = readings.begin() + (chosen - candidate->choices.data());
    Character character{own->text, enclosing(candidate->box), own->confidence, {}, chosen->style, false, own->evidence};
    readings.erase(own);
    std::ranges::stable_sort(readings, std::greater(), &Alternative::confidence);
    readings.resize(std::min(readings.size(), MostAlternatives));
    character.alternatives = std::move(readings);
    // Japanese has no spaces, however widely it is set.
    const auto isSpaced = [](const Step& step) {
        return step.candidate->readInContext || isWestern(firstCodePoint(step.choice->text));
    };
    // After Japanese, a colon or a stop has a whole cell.
    const auto isWideMark = [&](std::size_t at) {
        return at > 0 && scriptOf(firstCodePoint(path[at].choice->text)) == Script::Other && !isSpaced(path[at - 1]);
    };
    character.afterSpace = afterGap && isSpaced(path[index]) && isSpaced(path[index - 1]) && !isWideMark(index - 1);
    return character;
}

std::vector<const Candidate*> candidatesOn(const Path& path)
{
    std::vector<const Candidate*> candidates;
    std::ranges::transform(path, std::back_inserter(candidates), &Step::candidate);
    return candidates;
}

/// A candidate that was passed over where nothing else was read may be an omission. The nearest character answers
/// for it, so that review finds the place.
void lowerConfidenceAtOmissions(const std::vector<Candidate>& candidates, const Path& path,
                                std::vector<Character>& characters)
{
    for (const Candidate& candidate : candidates) {
        const auto overlap = [&](const Step& step) {
            return std::min(step.candidate->end, candidate.end) - std::max(step.candidate->start, candidate.start);
        };
        float covered = 0;
        for (const Step& step : path)
            covered += std::max(overlap(step), 0.F);
        if (!path.empty() && covered < MostExplained * (candidate.end - candidate.start))
            characters[std::ranges::max_element(path, {}, overlap) - path.begin()].confidence *= 1 - candidate.presence;
    }
}

/// Spares most lines a second search.
bool readsBetterForwards(const std::u32string& text, const Language& language)
{
    const auto logProbability = [&](const std::u32string& characters) {
        float total = 0;
        for (std::size_t i = 0; i < characters.size(); ++i)
            total += language.characters.logProbability(i > 1 ? characters[i - 2] : 0, i > 0 ? characters[i - 1] : 0,
                                                        characters[i]);
        return total;
    };
    return logProbability(text) > logProbability({text.rbegin(), text.rend()}) + 2 * RightToLeftMargin;
}

} // namespace

Decoded decode(std::vector<Candidate> candidates, Direction direction, const Context& context)
{
    const bool mirrored = direction == Direction::RightToLeft;
    for (Candidate& candidate : candidates) {
        if (mirrored) {
            candidate.start = -std::exchange(candidate.end, -candidate.start);
            candidate.spaceBefore.reset();
            mirrorBrackets(candidate);
        }
    }
    const LanguageScorer model(context.language, candidatesOn(bestPath(candidates, nullptr)), context.forms);
    Path path = bestPath(candidates, &model);
    for (const auto pass : PathPasses)
        pass(path, {model, context, candidates});

    Decoded decoded{{direction, {}}};
    Node node;
    for (std::size_t i = 0; i < path.size(); ++i) {
        decoded.line.characters.push_back(characterAt(path, i, model));
        node = successor(node, path[i], &model);
    }
    decoded.contextScore = node.score;
    lowerConfidenceAtOmissions(candidates, path, decoded.line.characters);
    restoreAlphabets(decoded.line.characters);
    if (mirrored)
        restoreLeftToRightRuns(decoded.line.characters);
    if (const std::u32string text = toUtf32(decoded.line.text());
        !std::ranges::all_of(text, isWestern) || std::ranges::none_of(text, isLatinLetter))
        closeUpNumbers(decoded.line);
    return decoded;
}

std::vector<Line> decodeLines(const std::vector<MatchedLine>& matched, const Context& context,
                              std::optional<Direction> asked)
{
    const auto decodeAll = [&](Direction direction) {
        std::pair<std::vector<Line>, float> result;
        for (const MatchedLine& line : matched) {
            Decoded decoded = decode(line.candidates, direction, context);
            result.first.push_back(std::move(decoded.line));
            result.second += decoded.contextScore;
        }
        return result;
    };
    if (matched.empty())
        return {};
    auto [lines, score] = decodeAll(asked.value_or(matched.front().frame.direction));
    const std::u32string text = toUtf32(textOf(lines));
    const auto kanji = std::ranges::count(text, Script::Kanji, scriptOf);
    if (asked || isVertical(lines.front().direction) || kanji < 2 || readsBetterForwards(text, context.language))
        return lines;
    auto [mirrored, mirroredScore] = decodeAll(Direction::RightToLeft);
    return mirroredScore > score + RightToLeftMargin ? mirrored : lines;
}

std::vector<std::size_t> plainPath(const std::vector<Candidate>& candidates)
{
    std::vector<std::size_t> indices;
    for (const Step& step : bestPath(candidates, nullptr))
        indices.push_back(step.candidate - candidates.data());
    return indices;
}

} // namespace midashi

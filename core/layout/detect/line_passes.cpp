#include "core/layout/detect/line_passes.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/support/unicode.h"

#include <array>
#include <set>

namespace midashi {
namespace {

/// A line of which this share lies under better ones is another reading of the same print.
constexpr float MostHidden = 0.4F;

/// The page network and the reader together must believe in a line. A short one needs more.
bool isImprobable(const MatchedLine& matched, const DetectedLine& detected)
{
    // Their mean probabilities, multiplied, that a long line needs and a lone character.
    constexpr float LeastProbability = 0.25F;
    constexpr float LeastLoneProbability = 0.62F;
    const auto characters = static_cast<float>(plainPath(matched.candidates).size());
    const float marked = std::min(detected.strength * detected.frame.size / detected.frame.length(), 1.F);
    return characters == 0 ||
           marked * clarityOf(matched) <= std::lerp(LeastProbability, LeastLoneProbability, 1 / std::sqrt(characters));
}

/// A border of stripes or a row of dots reads as a few characters over and over.
bool isOrnament(const MatchedLine& matched, const DetectedLine& /*detected*/)
{
    constexpr std::size_t ShortestBorder = 10;
    std::vector<std::string> characters;
    for (const std::size_t index : plainPath(matched.candidates))
        characters.push_back(matched.candidates[index].choices.front().text);
    // Leaders are part of a line.
    std::erase_if(characters,
                  [](const std::string& text) { return text == "…" || text == "‥" || text == "・" || text == "."; });
    const std::size_t distinct = std::set(characters.begin(), characters.end()).size();
    const bool isNumber = std::ranges::all_of(characters, [](const std::string& text) {
        return isAscii(firstCodePoint(text)) && !isLatinLetter(firstCodePoint(text));
    });
    return characters.size() >= (isNumber ? 2 : 1) * ShortestBorder && 2 * distinct * distinct <= characters.size();
}

/// The windows of a building read as ■■■, and so does any black patch.
bool isBlots(const MatchedLine& matched, const DetectedLine& /*detected*/)
{
    std::u32string text;
    for (const std::size_t index : plainPath(matched.candidates))
        text += firstCodePoint(matched.candidates[index].choices.front().text);
    return text.find(U'■') != text.npos && isRowOfDots(text);
}

constexpr std::array FalseLineTests = {isImprobable, isOrnament, isBlots};

void dropSlicedLine(MatchedLine& matched, const LineFrame& /*detected*/, cv::Size page)
{
    if (isSliced(matched.frame, page))
        matched.candidates.clear();
}

void dropUnclearPastEnds(MatchedLine& matched, const LineFrame& detected, cv::Size /*page*/)
{
    constexpr float LeastProbability = 0.6F;
    std::erase_if(matched.candidates, [&](const Candidate& candidate) {
        const float along = (centreOf(candidate.box) - detected.start).dot(detected.along());
        return (along < 0 || along > detected.length()) &&
               candidate.presence * candidate.choices.front().evidence.network.value_or(1) < LeastProbability;
    });
}

constexpr std::array TrimPasses = {dropSlicedLine, dropUnclearPastEnds};

/// A short line beside large type can be cut out far too broad, and still be read.
void shrinkFramesToType(std::vector<LineHypothesis>& lines, const BoxIndex& /*index*/)
{
    constexpr float MostExcess = 1.3F;
    for (LineHypothesis& line : lines) {
        LineFrame& frame = line.read.frame;
        float largest = 1;
        for (const Character& character : line.read.line.characters)
            largest = std::max(largest, oriented(cv::Rect2f(character.box), frame.direction).height);
        if (frame.size > MostExcess * largest)
            frame.size = largest;
    }
}

/// A line that reaches into the next one along makes a doubtful character of a piece of its first.
void dropSharedEnds(std::vector<LineHypothesis>& lines, const BoxIndex& index)
{
    constexpr float LeastLead = 0.2F;
    for (LineHypothesis& line : lines) {
        PageLine& read = line.read;
        const auto isReadBetterElsewhere = [&](const Character& end) {
            const auto isSurer = [&](const Character& rival) {
                return rival.confidence > end.confidence + LeastLead &&
                       2 * (rival.box & end.box).area() > std::min(rival.box.area(), end.box.area());
            };
            return std::ranges::any_of(index.touching(end.box), [&](std::size_t i) {
                const PageLine& other = lines[i].read;
                return other.line.characters.size() > 2 && overlapOf(other.frame, read.frame) < MostHidden &&
                       std::ranges::any_of(other.line.characters, isSurer);
            });
        };
        std::vector<Character>& characters = read.line.characters;
        const std::size_t count = characters.size();
        if (characters.size() > 1 && isReadBetterElsewhere(characters.back()))
            characters.pop_back();
        if (characters.size() > 1 && isReadBetterElsewhere(characters.front()))
            characters.erase(characters.begin());
        if (characters.size() < count)
            read.frame = cutBackTo(read.line, read.frame);
    }
}

bool isMadeOfSmallerLines(const LineHypothesis& large, const std::vector<LineHypothesis>& lines, const BoxIndex& index)
{
    constexpr std::size_t LeastCharacters = 2;
    constexpr float LeastShare = 0.08F;
    // The entries of a sparse table cover less.
    constexpr int MostClearLines = 5;
    constexpr float ClearProbability = 0.9F;
    const LineFrame& frame = large.read.frame;
    float covered = 0;
    int clearLines = 0;
    for (const std::size_t i : index.touching(surroundings(frame))) {
        const PageLine& small = lines[i].read;
        if (small.frame.size >= frame.size / 2 || small.line.characters.size() < LeastCharacters)
            continue;
        const float overlap = overlapOf(small.frame, frame);
        covered +=
            lines[i].meanProbability > large.meanProbability ? overlap * small.frame.size * small.frame.length() : 0;
        clearLines += overlap > MostHidden && lines[i].meanProbability > ClearProbability ? 1 : 0;
    }
    return covered > LeastShare * frame.size * frame.length() || clearLines > MostClearLines;
}

/// At a coarse scale, a column of small type or a ruled table can look like a line of large characters.
void dropColumnsReadAsLines(std::vector<LineHypothesis>& lines, const BoxIndex& index)
{
    for (LineHypothesis& line : lines)
        if (isMadeOfSmallerLines(line, lines, index))
            line.score = 0;
}

void dropCoveredCharacters(std::vector<LineHypothesis>& lines, const BoxIndex& index)
{
    constexpr float MostCovered = 0.45F;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        PageLine& read = lines[i].read;
        std::vector<Character>& characters = read.line.characters;
        const auto count = static_cast<float>(characters.size());
        for (const std::size_t better : index.touching(surroundings(read.frame)))
            if (better < i && lines[better].score > 0)
                std::erase_if(characters, [&](const Character& character) {
                    return overlapOf(lines[better].read.frame, frameAround(character.box, read.frame.direction)) >
                           MostCovered;
                });
        if (static_cast<float>(characters.size()) < (1 - MostHidden) * count)
            lines[i].score = 0;
        else
            read.frame = cutBackTo(read.line, read.frame);
    }
}

/// Each gets the lines best first, and rejects one by setting its score to 0.
constexpr std::array OverlapPasses = {shrinkFramesToType, dropSharedEnds, dropColumnsReadAsLines,
                                      dropCoveredCharacters};

} // namespace

bool isText(const MatchedLine& matched, const DetectedLine& detected)
{
    return std::ranges::none_of(FalseLineTests, [&](const auto test) { return test(matched, detected); });
}

void trimOnPage(MatchedLine& matched, const LineFrame& detected, cv::Size page)
{
    for (const auto pass : TrimPasses)
        pass(matched, detected, page);
}

std::vector<PageLine> resolveOverlaps(std::vector<LineHypothesis> lines)
{
    std::erase_if(lines, [](const LineHypothesis& line) { return line.score == 0; });
    std::ranges::stable_sort(lines, std::greater(), &LineHypothesis::score);
    const BoxIndex index = indexOf(lines, [](const LineHypothesis& line) { return surroundings(line.read.frame); });
    for (const auto pass : OverlapPasses)
        pass(lines, index);
    std::vector<PageLine> kept;
    for (LineHypothesis& line : lines)
        if (line.score > 0)
            kept.push_back(std::move(line.read));
    return kept;
}

LineFrame cutBackTo(const Line& line, LineFrame frame)
{
    const auto reach = [&](const Character& character, float side) {
        const cv::Rect2f box = character.box;
        return (centreOf(box) - frame.start).dot(frame.along()) + side * oriented(box, frame.direction).width / 2;
    };
    // As in a line from right to left, or in one that stands on its side and reads upward.
    const bool mirrored = reach(line.characters.back(), 0) < reach(line.characters.front(), 0);
    const float first = reach(mirrored ? line.characters.back() : line.characters.front(), -1);
    const float last = reach(mirrored ? line.characters.front() : line.characters.back(), 1);
    const cv::Point2f along = frame.along();
    frame.end = frame.start + along * std::max(last, first + 1);
    frame.start += along * first;
    return frame;
}

} // namespace midashi

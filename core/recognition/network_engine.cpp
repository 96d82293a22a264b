#include "core/recognition/engines.h"

#include "core/network/line_model.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_guesses.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/line_finder.h"
#include "core/recognition/neural/line_matcher.h"
#include "core/recognition/neural/lone_character.h"
#include "core/recognition/neural/second_opinion.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// Levels of clarityOf(): a line above the first is settled, and one below the second is suspect.
constexpr float ClearLine = 0.75F;
constexpr float UnclearLine = 0.45F;
/// The same for several characters of which none is sure.
constexpr float UnclearLongLine = 0.6F;
/// In pixels. The reader has learnt no smaller.
constexpr float SmallestType = 8.5F;

/// The reader takes the dots of a coarse screen for ● and ■.
bool isScreenRow(const MatchedLine& line)
{
    std::u32string text;
    for (const std::size_t index : plainPath(line.candidates))
        text += firstCodePoint(line.candidates[index].choices.front().text);
    return text.size() > 1 && isRowOfDots(text);
}

bool isTooSmallToRead(const MatchedLine& line)
{
    return line.frame.size < SmallestType && clarityOf(line) < ClearLine;
}

/// In a texture the reader can make out simple characters, of which it is not sure.
bool lacksSureCharacters(const MatchedLine& line)
{
    const auto sure = std::ranges::count_if(line.candidates, [](const Candidate& candidate) {
        return candidate.presence > 0.9F && candidate.choices.front().evidence.network > 0.9F;
    });
    return sure < 2 &&
           clarityOf(line) < (sure == 0 && plainPath(line.candidates).size() > 2 ? UnclearLongLine : UnclearLine);
}

constexpr std::array FalsePositiveTests = {isScreenRow, isTooSmallToRead, lacksSureCharacters};

bool isFalsePositive(const MatchedLine& line)
{
    return std::ranges::any_of(FalsePositiveTests, [&](const auto test) { return test(line); });
}

/// Quick writing may have no sure character at all, and it is never on a screen.
bool isNoWriting(const MatchedLine& line)
{
    constexpr std::size_t LongLine = 5;
    constexpr float IllegibleLine = 0.3F;
    return plainPath(line.candidates).size() >= LongLine ? isTooSmallToRead(line) || clarityOf(line) < IllegibleLine
                                                         : isFalsePositive(line);
}

/// Whether the main line is unclear, or the lines explain next to nothing of the picture.
bool readsPoorly(const std::vector<MatchedLine>& lines, cv::Size image)
{
    if (lines.empty())
        return true;
    const MatchedLine& main = *std::ranges::max_element(lines, {}, &MatchedLine::explainedArea);
    return clarityOf(main) < ClearLine ||
           (main.merit < 2.5F && main.explainedArea() < 0.15F * static_cast<float>(image.area()));
}

/// What a crop has left of a neighbour. The reader may take the half that is left for a whole line of smaller type.
bool isCutOff(const MatchedLine& line, float largestType, cv::Size image)
{
    constexpr float ClearHalf = 0.9F;
    LineFrame frame = occupiedFrame(line);
    if (2 * frame.size < 1.5F * largestType && clarityOf(line) < ClearHalf)
        frame.size *= 2;
    return isSliced(frame, image);
}

/// What the finder is worst at: type so condensed that it looks like stripes, letters that fill the whole picture,
/// and small square blocks, which read both ways.
std::vector<LineFrame> fallbackFrames(const std::vector<MatchedLine>& lines, cv::Size image,
                                      const std::vector<Direction>& directions)
{
    std::vector<LineFrame> guesses;
    for (const MatchedLine& line : lines) {
        guesses.push_back(occupiedFrame(line));
        guesses.back().aspect *= 0.65F;
    }
    for (const Direction direction : directions) {
        const cv::Point2f extent = oriented(cv::Point(image), direction);
        if (extent.x < 1.5F * extent.y && extent.y < 1.5F * extent.x) {
            guesses.push_back(frameOfBand({0, extent.y / 2}, image, direction));
            guesses.push_back(frameOfBand({extent.y / 2, extent.y}, image, direction));
        }
        if (extent.x > 0.8F * extent.y && extent.x < 6 * extent.y) {
            for (const float aspect : {0.8F, 0.35F}) {
                guesses.push_back(frameOfBand({0, extent.y}, image, direction));
                guesses.back().aspect = aspect;
            }
        }
    }
    return guesses;
}

} // namespace

std::vector<MatchedLine> linesByNetwork(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                                        const std::stop_token& stop)
{
    const LineModel& model = knowledge.lineModel();
    const std::vector<Direction> directions = directionsFor(image.size(), options);
    std::vector<FoundLine> found = findLines(image, model.finder, stop);
    std::erase_if(found, [&](const FoundLine& line) {
        return std::ranges::find(directions, line.frame.direction) == directions.end();
    });
    std::ranges::stable_sort(found, std::greater(), &FoundLine::strength);

    std::vector<MatchedLine> tried;
    std::vector<LineFrame> settled;
    const auto attempt = [&](const LineFrame& frame) {
        if (isCovered(frame, settled, 0.7F))
            return;
        // Words of quite another size are read on their own.
        std::vector<LineFrame> others;
        for (const FoundLine& other : found)
            if (other.strength > 1 && other.frame.direction == frame.direction &&
                std::abs(std::log(other.frame.size / frame.size)) > 0.35F)
                others.push_back(other.frame);
        tried.push_back(matchLine(image, frame, knowledge, {.others = others, .mayBeHandwritten = true}, stop));
        if (model.traits.isType ? isFalsePositive(tried.back()) : isNoWriting(tried.back()))
            tried.pop_back();
        else if (clarityOf(tried.back()) > ClearLine && tried.back().merit > 1.5F)
            settled.push_back(occupiedFrame(tried.back()));
    };
    for (const FoundLine& line : found)
        attempt(line.frame);
    std::vector<MatchedLine> lines = selectLines(tried);
    // The second round narrows the best guess of the first.
    for (int round = 0; round < 2 && !found.empty() && readsPoorly(lines, image.size()); ++round) {
        std::ranges::for_each(fallbackFrames(lines, image.size(), round == 0 ? directions : std::vector<Direction>()),
                              attempt);
        lines = selectLines(tried);
    }
    float largestType = 0;
    for (const MatchedLine& line : lines)
        largestType = std::max(largestType, line.frame.size);
    const auto sliced = [&](const MatchedLine& line) { return isCutOff(line, largestType, image.size()); };
    if (!std::ranges::all_of(lines, sliced))
        std::erase_if(lines, sliced);
    for (MatchedLine& line : lines)
        consultDictionaries(image, line, knowledge, stop);
    const std::optional<Direction> usual = model.traits.loneDirection;
    const Direction alone = usual ? options.direction.value_or(*usual) : directions.front();
    if (std::optional<MatchedLine> lone = loneCharacter(image, lines, alone, knowledge, stop))
        lines = {std::move(*lone)};
    return lines;
}

} // namespace midashi

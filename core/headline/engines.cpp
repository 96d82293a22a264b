#include "core/headline/engines.h"

#include "core/headline/band_finder.h"
#include "core/headline/decoder.h"
#include "core/headline/line_finder.h"
#include "core/headline/line_selection.h"
#include "core/headline/network_matcher.h"
#include "core/headline/rare_kanji.h"
#include "core/headline/sc_matcher.h"
#include "core/headline/taught_matcher.h"
#include "core/image/colour.h"

namespace midashi {
namespace {

/// A line fitted this well by Sc rules out the guesses that overlap it.
constexpr float SettledQuality = 0.72F;
/// Lines below this share of the best fit are not searched.
constexpr float LeastQualityShare = 0.6F;
/// Levels of clarityOf(): a line above the first is settled, and one below the second is suspect.
constexpr float Clear = 0.75F;
constexpr float Murky = 0.45F;

/// The directions worth trying, the likelier first. A picture many times longer one way cannot hold lines that run the
/// other.
std::vector<Direction> directionsFor(cv::Size size, const ReadOptions& options)
{
    constexpr int DecisiveRatio = 4;
    if (options.direction)
        return {isVertical(*options.direction) ? Direction::Vertical : Direction::Horizontal};
    std::vector<Direction> directions;
    if (size.height < DecisiveRatio * size.width)
        directions.push_back(Direction::Horizontal);
    if (size.width < DecisiveRatio * size.height)
        directions.push_back(Direction::Vertical);
    if (directions.size() == 2 && size.height > size.width)
        std::ranges::reverse(directions);
    return directions;
}

/// Whether a line already read rules this one out. A short one says nothing about the other direction.
bool isCovered(const LineFrame& frame, const std::vector<LineFrame>& settled, float share)
{
    return std::ranges::any_of(settled, [&](const LineFrame& other) {
        if (other.direction == frame.direction)
            return overlapOf(other, frame) > share;
        return other.length() > 7 * other.size * other.aspect && overlapOf(other, frame) > 0.2F;
    });
}

/// In a coarse screen the reader can make out simple characters, but is sure of none.
bool isImagined(const MatchedLine& line)
{
    const auto sure = [](const Candidate& candidate) {
        return candidate.presence > 0.9F && candidate.choices.front().evidence.network > 0.9F;
    };
    return clarityOf(line) < Murky && std::ranges::count_if(line.candidates, sure) < 2;
}

/// Whether the main line is unclear, or the lines explain next to nothing of the picture.
bool readsPoorly(const std::vector<MatchedLine>& lines, cv::Size image)
{
    if (lines.empty())
        return true;
    const MatchedLine& main = *std::ranges::max_element(lines, {}, &MatchedLine::explainedArea);
    return clarityOf(main) < Clear ||
           (main.merit < 2.5F && main.explainedArea() < 0.15F * static_cast<float>(image.area()));
}

/// What the finder is worst at: type so condensed that it looks like stripes, letters that fill the whole picture,
/// and small square blocks, which read both ways.
std::vector<LineFrame> otherGuesses(const std::vector<MatchedLine>& lines, cv::Size image,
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

std::optional<std::string> scLookalike(const Pattern& pattern, const Library& library)
{
    GreyWindow::Values brightness{};
    for (int i = 0; i < BitPattern::Pixels; ++i)
        brightness[i] = pattern.bits.at(i % BitPattern::Side, i / BitPattern::Side) ? 0 : 255;
    const Direction direction = directionFor(pattern.usage);
    const std::vector<Match> matches = library.search(GreyWindow(brightness), direction, FullSpan, 64);
    return !matches.empty() && matches.front().score > 0.65F ? std::optional(matches.front().pattern->label)
                                                             : std::nullopt;
}

} // namespace

std::vector<MatchedLine> linesBySc(const cv::Mat& image, const Library& library, const ReadOptions& options,
                                   const std::stop_token& stop)
{
    const cv::Mat1b grey = toGrey(image);
    const cv::Mat1b black = blackMask(grey);
    std::vector<FittedLine> fitted;
    std::vector<LineFrame> settled;
    const std::vector<Direction> directions = directionsFor(grey.size(), options);
    for (const Direction direction : directions) {
        for (const LineFrame& guess : guessLines(grey, projectLines(black, direction, {options.windowWidth}, stop))) {
            if (isCovered(guess, settled, 0.5F))
                continue;
            fitted.push_back(fitLine(grey, guess, library, stop));
            if (fitted.back().quality > SettledQuality)
                settled.push_back(fitted.back().frame);
        }
    }
    std::ranges::stable_sort(fitted, std::greater(), &FittedLine::quality);
    settled.clear();
    std::vector<MatchedLine> lines;
    for (const FittedLine& line : fitted) {
        if (line.quality <= LeastQualityShare * fitted.front().quality || isCovered(line.frame, settled, 0.5F))
            continue;
        lines.push_back(matchBySc(grey, line.frame, library, stop));
        settled.push_back(lines.back().frame);
    }
    lines = selectLines(std::move(lines));
    for (MatchedLine& line : lines)
        applyTaughtPatterns(
            image, line, library, [&](const Pattern& pattern) { return scLookalike(pattern, library); }, stop);
    return lines;
}

std::vector<MatchedLine> linesByNetwork(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                                        const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    const std::vector<Direction> directions = directionsFor(image.size(), options);
    std::vector<FoundLine> found = findLines(image, networks, stop);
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
        tried.push_back(matchByNetwork(image, frame, others, networks, stop));
        if (isImagined(tried.back()))
            tried.pop_back();
        else if (clarityOf(tried.back()) > Clear && tried.back().merit > 1.5F)
            settled.push_back(occupiedFrame(tried.back()));
    };
    for (const FoundLine& line : found)
        attempt(line.frame);
    std::vector<MatchedLine> lines = selectLines(tried);
    if (!found.empty() && readsPoorly(lines, image.size())) {
        std::ranges::for_each(otherGuesses(lines, image.size(), directions), attempt);
        lines = selectLines(std::move(tried));
    }
    for (MatchedLine& line : lines) {
        addRareKanji(image, line, knowledge.library, networks.labels());
        applyTaughtPatterns(
            image, line, knowledge.library, [&](const Pattern& pattern) { return networkLookalike(pattern, networks); },
            stop);
    }
    return lines;
}

} // namespace midashi

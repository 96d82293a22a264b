#include "core/recognition/engines.h"

#include "core/image/colour.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/taught_matcher.h"
#include "core/recognition/sc/band_finder.h"
#include "core/recognition/sc/sc_matcher.h"

namespace midashi {
namespace {

/// A line fitted this well by Sc rules out the guesses that overlap it.
constexpr float SettledQuality = 0.72F;
/// Lines below this share of the best fit are not searched.
constexpr float LeastQualityShare = 0.6F;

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

} // namespace midashi

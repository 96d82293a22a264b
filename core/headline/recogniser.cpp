#include "core/headline/recogniser.h"

#include "core/headline/band_finder.h"
#include "core/headline/decoder.h"
#include "core/headline/displacement.h"
#include "core/headline/engines.h"
#include "core/headline/line_selection.h"
#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr std::size_t TracedMatches = 5;
/// How much likelier, in nats, the mirrored text must be.
constexpr float RightToLeftMargin = 4;

Direction directionByShape(const cv::Mat& image)
{
    return image.rows > image.cols ? Direction::Vertical : Direction::Horizontal;
}

Reading readAsPublished(const cv::Mat1b& grey, const Library& library, const ReadOptions& options,
                        const std::stop_token& stop)
{
    const Direction direction = options.direction.value_or(directionByShape(grey));
    Trace trace{options.level ? *options.level : automaticLevel(grey), {}, {}};
    const cv::Mat1b black = blackMask(grey, trace.level);
    trace.profiles = projectLines(black, direction, {options.windowWidth}, stop);
    std::vector<Band> bands = trace.profiles.bands;
    if (isVertical(direction))
        std::ranges::reverse(bands);
    Reading reading;
    for (const Band& band : bands) {
        LineFrame frame = frameOfBand(band, grey.size(), direction);
        frame.size /= library.inkShare();
        TracedLine windows = slideWindow(~black, frame.extended(0.2F), library, {.matches = TracedMatches}, stop);
        if (Line line = acceptedCharacters(windows, direction); !line.characters.empty()) {
            reading.lines.push_back(std::move(line));
            trace.lines.push_back(std::move(windows));
        }
    }
    if (options.trace)
        reading.trace = std::move(trace);
    return reading;
}

/// Horizontal lines are read right to left if asked, or if the language speaks clearly for it.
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
    if (asked || isVertical(lines.front().direction) || kanji < 2)
        return lines;
    auto [mirrored, mirroredScore] = decodeAll(Direction::RightToLeft);
    return mirroredScore > score + RightToLeftMargin ? mirrored : lines;
}

/// The Sc curve along the lines that were read, and p(y).
Trace traceOf(const cv::Mat1b& grey, const std::vector<LineFrame>& frames, const Library& library,
              const ReadOptions& options, const std::stop_token& stop)
{
    Trace trace{options.level ? *options.level : automaticLevel(grey), {}, {}};
    const Direction direction =
        frames.empty() ? options.direction.value_or(directionByShape(grey)) : frames.front().direction;
    trace.profiles = projectLines(blackMask(grey, trace.level), direction, {options.windowWidth}, stop);
    for (const LineFrame& frame : frames)
        trace.lines.push_back(
            slideWindow(grey, frame, library, {.level = trace.level, .matches = TracedMatches}, stop));
    return trace;
}

Reading readBeyondThePaper(const cv::Mat& original, const Knowledge& knowledge, const ReadOptions& options,
                           const std::stop_token& stop)
{
    const cv::Mat image = options.level ? cv::Mat(binarised(original, *options.level)) : original;
    const std::vector<MatchedLine> matched = options.engine == Engine::Csm
                                                 ? linesBySc(image, knowledge.library, options, stop)
                                                 : linesByNetwork(image, knowledge, options, stop);
    std::vector<Line> lines = decodeLines(matched, {*knowledge.language, *knowledge.userWords}, options.direction);
    Reading reading;
    std::vector<LineFrame> frames;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].characters.empty())
            continue;
        reading.lines.push_back(std::move(lines[i]));
        frames.push_back(matched[i].frame);
    }
    if (options.trace)
        reading.trace = traceOf(toGrey(original), frames, knowledge.library, options, stop);
    return reading;
}

} // namespace

Reading readHeadline(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                     const std::stop_token& stop)
{
    constexpr int SmallestLegibleSide = 6;
    if (image.empty() || (image.type() != CV_8UC1 && image.type() != CV_8UC3))
        throw std::invalid_argument("readHeadline needs an 8-bit grey or RGB image");
    if (options.engine == Engine::Auto && !knowledge.networks)
        throw std::invalid_argument("Engine::Auto needs the networks");
    if (std::min(image.cols, image.rows) < SmallestLegibleSide)
        return {};
    Reading reading = options.engine == Engine::Paper ? readAsPublished(toGrey(image), knowledge.library, options, stop)
                                                      : readBeyondThePaper(image, knowledge, options, stop);
    for (Line& line : reading.lines) {
        for (Character& character : line.characters) {
            character.box = clampedTo(image.size(), character.box);
            if (character.confidence < options.reject)
                character.reject();
        }
    }
    return reading;
}

} // namespace midashi

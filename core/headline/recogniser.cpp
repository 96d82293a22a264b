#include "core/headline/recogniser.h"

#include "core/headline/band_finder.h"
#include "core/headline/decoder.h"
#include "core/headline/displacement.h"
#include "core/headline/engines.h"
#include "core/headline/line_selection.h"
#include "core/headline/projection.h"
#include "core/image/colour.h"
#include "core/image/resample.h"

namespace midashi {
namespace {

constexpr std::size_t TracedMatches = 5;
/// More than any headline has. The curve for a whole page of body type would take many seconds.
constexpr float MostTracedEms = 150;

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

/// The Sc curve along the lines that were read, and p(y).
Trace traceOf(const cv::Mat1b& grey, const std::vector<LineFrame>& frames, const Library& library,
              const ReadOptions& options, const std::stop_token& stop)
{
    Trace trace{options.level ? *options.level : automaticLevel(grey), {}, {}};
    const Direction direction =
        frames.empty() ? options.direction.value_or(directionByShape(grey)) : frames.front().direction;
    trace.profiles = projectLines(blackMask(grey, trace.level), direction, {options.windowWidth}, stop);
    float ems = 0;
    for (const LineFrame& frame : frames) {
        if (std::exchange(ems, ems + frame.length() / frame.size) > MostTracedEms)
            break;
        trace.lines.push_back(
            slideWindow(grey, frame, library, {.level = trace.level, .matches = TracedMatches}, stop));
    }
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
    finish(reading.lines, image.size(), options.reject);
    return reading;
}

} // namespace midashi

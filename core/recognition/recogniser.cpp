#include "core/recognition/recogniser.h"

#include "core/image/colour.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_guesses.h"
#include "core/recognition/engines.h"
#include "core/recognition/paper/paper_engine.h"
#include "core/recognition/paper/projection.h"
#include "core/recognition/sc/sc_curve.h"

namespace midashi {
namespace {

/// More than any headline has. The curve for a whole page of body type would take many seconds.
constexpr float MostTracedEms = 150;

/// The Sc curve along the lines that were read, and p(y).
Trace traceOf(const cv::Mat& image, const std::vector<LineFrame>& frames, const Knowledge& knowledge,
              const ReadOptions& options, const std::stop_token& stop)
{
    const cv::Mat1b grey = toGrey(image);
    Trace trace{options.level ? *options.level : automaticLevel(grey), {}, {}};
    const Direction direction =
        frames.empty() ? options.direction.value_or(directionByShape(grey)) : frames.front().direction;
    trace.profiles = projectLines(blackMask(grey, trace.level), direction, {options.windowWidth}, stop);
    const ScCurves curves(knowledge.library, knowledge.language);
    float ems = 0;
    for (const LineFrame& frame : frames) {
        if (std::exchange(ems, ems + frame.length() / frame.size) > MostTracedEms)
            break;
        trace.lines.push_back(curves.along(image, frame, stop));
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
    Reading reading{decodeLines(matched, Context::of(knowledge), options.direction)};
    finish(reading.lines, image.size(), 0);
    if (options.trace) {
        std::vector<LineFrame> frames;
        std::ranges::transform(reading.lines, std::back_inserter(frames), frameOf);
        reading.trace = traceOf(original, frames, knowledge, options, stop);
    }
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

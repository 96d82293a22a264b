#include "core/headline/recogniser.h"

#include "core/headline/decoder.h"
#include "core/headline/engines.h"
#include "core/headline/paper/paper_engine.h"
#include "core/image/colour.h"

namespace midashi {
namespace {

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

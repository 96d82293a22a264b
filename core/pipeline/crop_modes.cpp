#include "core/pipeline/crop_modes.h"

#include "core/image/colour.h"
#include "core/layout/geometry/orientation.h"
#include "core/network/line_model.h"
#include "core/numerals/numeral_reader.h"
#include "core/pipeline/turned_reading.h"
#include "core/recognition/neural/line_finder.h"
#include "core/recognition/recogniser.h"
#include "core/structure/letter_reader.h"
#include "core/structure/structure.h"

namespace midashi {
namespace {

/// A few handwritten digits often make others when they are turned.
constexpr float LeastTurnedDigits = 4;

Rotation rotationOfPrint(const cv::Mat& image, const LineModel& model, const std::stop_token& stop)
{
    std::vector<LineFrame> frames;
    for (const FoundLine& line : findLines(image, model.finder, stop))
        if (line.strength > 2)
            frames.push_back(line.frame);
    return uprightRotation(image, std::move(frames), model.reader, stop);
}

using ReadUpright = std::function<Reading(const cv::Mat&)>;

bool mayBeTurned(const ReadRequest& request)
{
    return !request.options.rotation && request.knowledge.networks && request.guidance == NumeralGuidance();
}

/// The reader of print can tell at a glance which other way up is worth trying.
Reading readPrintAnyWayUp(const ReadRequest& request, const ReadUpright& read)
{
    Reading first = readTurned(request.image, request.options.rotation.value_or(Rotation::None), read);
    const Legibility upright(first.lines);
    if (!mayBeTurned(request) || upright.isPlainlyUpright())
        return first;
    const Rotation rotation = rotationOfPrint(request.image, request.knowledge.lineModel(), request.stop);
    if (rotation == Rotation::None)
        return first;
    Reading other = readTurned(request.image, rotation, read);
    const Legibility legibility(other.lines);
    return legibility.overturns(upright) && legibility.firm > upright.firm ? std::move(other) : std::move(first);
}

} // namespace

cv::Mat atLevel(const cv::Mat& image, std::optional<int> level)
{
    return level ? cv::Mat(binarised(image, *level)) : image;
}

Reading readHeadlineCrop(const ReadRequest& request)
{
    const ReadOptions& options = request.options;
    return readPrintAnyWayUp(request, [&](const cv::Mat& upright) {
        if (!options.structure)
            return readHeadline(upright, request.knowledge, options, request.stop);
        const Structure structure = extractStructure(atLevel(upright, options.level), request.knowledge,
                                                     {.engine = options.engine, .theta = options.theta}, request.stop);
        return readHeadline(structure.resultInPlace(upright.size()), request.knowledge, options, request.stop);
    });
}

Reading readHandwritingCrop(const ReadRequest& request)
{
    return readHeadlineCrop({request.image, withLineModel<HandwritingModel>(request.knowledge), request.options,
                             request.guidance, request.stop});
}

Reading readLettersCrop(const ReadRequest& request)
{
    return readPrintAnyWayUp(request, [&](const cv::Mat& upright) {
        return readLetters(atLevel(upright, request.options.level), request.knowledge, request.options, request.stop);
    });
}

Reading readNumeralsCrop(const ReadRequest& request)
{
    const ReadOptions& options = request.options;
    const auto read = [&](const cv::Mat& upright) {
        return readNumerals(atLevel(upright, options.level), request.knowledge,
                            {options.engine, options.reject, options.trace, request.guidance}, request.stop);
    };
    Reading best = readTurned(request.image, options.rotation.value_or(Rotation::None), read);
    const Legibility upright(best.lines);
    if (!mayBeTurned(request) || upright.isClear())
        return best;
    for (const Rotation rotation : Turns) {
        Reading other = readTurned(request.image, rotation, read);
        const Legibility legibility(other.lines);
        if (legibility.isClear() && legibility.count >= LeastTurnedDigits && legibility.overturns(upright) &&
            legibility.firm > Legibility(best.lines).firm)
            best = std::move(other);
    }
    return best;
}

} // namespace midashi

#include "core/project/crop_modes.h"

#include "core/headline/network/line_finder.h"
#include "core/image/colour.h"
#include "core/layout/orientation.h"
#include "core/numerals/numeral_reader.h"
#include "core/project/turned_reading.h"
#include "core/structure/letter_reader.h"
#include "core/structure/structure.h"

namespace midashi {
namespace {

/// A few handwritten digits often make others when they are turned.
constexpr float LeastTurnedDigits = 4;

Reading readUpright(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                    const NumeralGuidance& guidance, const std::stop_token& stop)
{
    if (mode == Mode::Headline && !options.structure)
        return readHeadline(image, knowledge, options, stop);
    const cv::Mat picture = options.level ? cv::Mat(binarised(image, *options.level)) : image;
    if (mode == Mode::Numerals)
        return readNumerals(picture, knowledge, {options.engine, options.reject, options.trace, guidance}, stop);
    if (mode == Mode::Letters)
        return readLetters(picture, knowledge, options, stop);
    const Structure structure =
        extractStructure(picture, knowledge, {.engine = options.engine, .theta = options.theta}, stop);
    return readHeadline(structure.resultInPlace(picture.size()), knowledge, options, stop);
}

Rotation rotationOfPrint(const cv::Mat& image, const Networks& networks, const std::stop_token& stop)
{
    std::vector<LineFrame> frames;
    for (const FoundLine& line : findLines(image, networks, stop))
        if (line.strength > 2)
            frames.push_back(line.frame);
    return uprightRotation(image, std::move(frames), networks, stop);
}

} // namespace

Reading readCrop(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                 const NumeralGuidance& guidance, const std::stop_token& stop)
{
    const auto read = [&](Rotation rotation) {
        return readTurned(image, rotation, [&](const cv::Mat& upright) {
            return readUpright(mode, upright, knowledge, options, guidance, stop);
        });
    };
    Reading best = read(options.rotation.value_or(Rotation::None));
    const Legibility upright(best.lines);
    const bool settled = mode == Mode::Numerals ? upright.isClear() : upright.isPlainlyUpright();
    if (options.rotation || settled || !knowledge.networks || guidance != NumeralGuidance())
        return best;
    // The reader of print can tell at a glance, but not for handwriting.
    std::vector<Rotation> likely(Turns.begin(), Turns.end());
    if (mode != Mode::Numerals)
        likely = {rotationOfPrint(image, *knowledge.networks, stop)};
    for (const Rotation rotation : likely) {
        if (rotation == Rotation::None)
            continue;
        Reading other = read(rotation);
        const Legibility legibility(other.lines);
        const bool believable =
            mode != Mode::Numerals || (legibility.isClear() && legibility.count >= LeastTurnedDigits);
        if (believable && legibility.overturns(upright) && legibility.firm > Legibility(best.lines).firm)
            best = std::move(other);
    }
    return best;
}

} // namespace midashi

#include "core/layout/geometry/orientation.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/network/reader_network.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/support/error.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// So many lines are tried, each for at most so many ems.
constexpr std::size_t SampledLines = 5;
constexpr float SampledEms = 14;
/// Mean confidences: above the first a reading is clear, and a turned one needs the second.
constexpr float ClearConfidence = 0.8F;
constexpr float LeastTurnedConfidence = 0.7F;
/// Fewer characters than this may be others when turned, as 6 and 9 are.
constexpr float LeastTurnedCharacters = 3;
constexpr float TurnedMargin = 1.25F;
/// Confidences count as firm to this power, and from this mean of that on a reading is upright.
constexpr float DoubtPower = 6;
constexpr float UprightFirmness = 0.75F;

/// The middle of a line, in a picture of its own.
struct LineSample {
    cv::Mat picture;
    LineFrame frame;
};

LineSample sampleOf(const cv::Mat& image, LineFrame frame)
{
    const cv::Point2f middle = frame.middle();
    const cv::Point2f half = frame.along() * (std::min(frame.length(), SampledEms * frame.size) / 2);
    frame.start = middle - half;
    frame.end = middle + half;
    const cv::Rect area = clampedTo(image.size(), enclosing(surroundings(frame, 0.5F)));
    frame.start -= cv::Point2f(area.tl());
    frame.end -= cv::Point2f(area.tl());
    return {image(area).clone(), frame};
}

Line readQuickly(const LineSample& sample, Rotation rotation, const ReaderNetwork& reader, const std::stop_token& stop)
{
    throwIfCancelled(stop);
    const LineFrame frame = turned(sample.frame, sample.picture.size(), rotation);
    const MatchedLine matched = matchByNetwork(turned(sample.picture, rotation), frame, {}, reader, stop, Care::Glance);
    Line line{frame.direction};
    for (const std::size_t index : plainPath(matched.candidates)) {
        const Candidate& candidate = matched.candidates[index];
        const Choice& best = candidate.choices.front();
        line.characters.push_back({best.text, {}, candidate.presence * best.evidence.network.value_or(0)});
    }
    return line;
}

} // namespace

Legibility::Legibility(const std::vector<Line>& lines)
{
    for (const Line& line : lines) {
        for (const Character& character : line.characters) {
            // A Latin line on its side reads as well as a vertical one with its letters turned.
            const bool sideways = isVertical(line.direction) && isLatinLetter(firstCodePoint(character.text));
            count += 1;
            sure += character.confidence * (sideways ? 0.5F : 1);
            firm += std::pow(character.confidence, DoubtPower) * (sideways ? 0.5F : 1);
        }
    }
}

bool Legibility::isClear() const
{
    return sure > ClearConfidence * count;
}

bool Legibility::isPlainlyUpright() const
{
    return firm > UprightFirmness * count;
}

bool Legibility::overturns(const Legibility& upright) const
{
    return count >= LeastTurnedCharacters && sure > LeastTurnedConfidence * count &&
           firm > TurnedMargin * upright.firm + 1;
}

Rotation uprightRotation(const cv::Mat& image, std::vector<LineFrame> lines, const ReaderNetwork& reader,
                         const std::stop_token& stop)
{
    // Long enough to say something, and then as large as can be.
    std::ranges::stable_sort(lines, std::greater(), [](const LineFrame& frame) {
        return std::min(frame.length() / frame.size, SampledEms) * std::sqrt(frame.size);
    });
    lines.resize(std::min(lines.size(), SampledLines));
    std::vector<LineSample> samples;
    samples.reserve(lines.size());
    for (const LineFrame& frame : lines)
        samples.push_back(sampleOf(image, frame));
    const auto legibility = [&](Rotation rotation) {
        std::vector<Line> read;
        read.reserve(samples.size());
        for (const LineSample& sample : samples)
            read.push_back(readQuickly(sample, rotation, reader, stop));
        return Legibility(read);
    };
    const Legibility upright = legibility(Rotation::None);
    std::pair best(upright.firm, Rotation::None);
    if (!upright.isPlainlyUpright())
        for (const Rotation rotation : Turns)
            if (const Legibility other = legibility(rotation); other.overturns(upright))
                best = std::max(best, {other.firm, rotation});
    return best.second;
}

} // namespace midashi

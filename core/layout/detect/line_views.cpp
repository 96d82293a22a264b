#include "core/layout/detect/line_views.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// A line with a higher mean probability is read as it lies.
constexpr float PlainClarity = 0.85F;

/// As a share of the paper's brightness.
float contrastOf(const Candidate& candidate, const cv::Mat1b& grey)
{
    double darkest = 0;
    double lightest = 0;
    cv::minMaxLoc(grey(clampedTo(grey.size(), candidate.box)), &darkest, &lightest);
    return static_cast<float>(1 - darkest / (lightest + 1));
}

} // namespace

std::optional<MatchedLine> readOnItsSide(const cv::Mat& picture, const MatchedLine& upright,
                                         const ReaderNetwork& reader, const std::stop_token& stop)
{
    // In ems. Shorter ones may be other characters when turned, as 一 and 1 are.
    constexpr float LeastLength = 2.5F;
    constexpr float LeastLead = 0.15F;
    const float clarity = clarityOf(upright);
    if (!isVertical(upright.frame.direction) || clarity > PlainClarity ||
        occupiedFrame(upright).length() < LeastLength * upright.frame.size)
        return {};
    for (const Rotation rotation : {Rotation::Quarter, Rotation::ThreeQuarters}) {
        const cv::Mat side = turned(picture, rotation);
        MatchedLine line = matchByNetwork(side, turned(upright.frame, picture.size(), rotation), {}, reader, stop);
        if (clarityOf(line) < std::max(PlainClarity, clarity + LeastLead) ||
            line.explainedArea() < upright.explainedArea())
            continue;
        line.frame = turned(line.frame, side.size(), -rotation);
        for (Candidate& candidate : line.candidates)
            candidate.box = boxAround(turned(centreOf(candidate.box), side.size(), -rotation), candidate.box.height,
                                      candidate.box.width);
        return line;
    }
    return {};
}

void dropShowThroughAtEnds(const cv::Mat& picture, MatchedLine& line)
{
    constexpr float MostShareOfContrast = 0.36F;
    if (line.candidates.empty() || clarityOf(line) > PlainClarity)
        return;
    const cv::Mat1b grey = toGrey(picture);
    std::vector<float> contrasts;
    contrasts.reserve(line.candidates.size());
    for (const Candidate& candidate : line.candidates)
        contrasts.push_back(contrastOf(candidate, grey));
    const auto isPrint = [least = MostShareOfContrast * quantile(contrasts, 0.75F)](float one) { return one >= least; };
    const auto dropIfUnclear = [&](auto first, auto last) {
        if (last - first > 1 && clarityOf({line.frame, {first, last}}) < PlainClarity)
            line.candidates.erase(first, last);
    };
    dropIfUnclear(line.candidates.end() -
                      (std::find_if(contrasts.rbegin(), contrasts.rend(), isPrint) - contrasts.rbegin()),
                  line.candidates.end());
    dropIfUnclear(line.candidates.begin(),
                  line.candidates.begin() + (std::ranges::find_if(contrasts, isPrint) - contrasts.begin()));
}

bool showsThrough(const cv::Mat& picture, const MatchedLine& line, const ReaderNetwork& reader,
                  const std::stop_token& stop)
{
    // Of the paper's brightness. Worn print on the front may be fainter than the first, but hardly than the second.
    constexpr float MostContrast = 0.5F;
    constexpr float FaintContrast = 0.28F;
    // Many kanji are symmetrical, so a line that is fainter still need not read quite as well in the mirror.
    constexpr float FaintMirroredShare = 0.7F;
    constexpr float MirroredShare = 1.2F;
    if (clarityOf(line) > PlainClarity)
        return false;
    // Character by character, since print on the front may lie beside it.
    const cv::Mat1b grey = toGrey(picture);
    const float contrast = medianOf(line.candidates, [&](const Candidate& one) { return contrastOf(one, grey); });
    if (contrast > MostContrast)
        return false;
    cv::Mat mirrored;
    cv::flip(picture, mirrored, 1);
    LineFrame frame = line.frame;
    for (cv::Point2f* end : {&frame.start, &frame.end})
        end->x = static_cast<float>(picture.cols) - end->x;
    if (!isVertical(frame.direction))
        std::swap(frame.start, frame.end);
    return matchByNetwork(mirrored, frame, {}, reader, stop, Care::Glance).merit >
           (contrast < FaintContrast ? FaintMirroredShare : MirroredShare) * line.merit;
}

} // namespace midashi

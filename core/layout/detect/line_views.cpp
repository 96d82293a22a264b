#include "core/layout/detect/line_views.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/network_matcher.h"

namespace midashi {
namespace {

/// A line with a higher mean probability is read as it lies.
constexpr float PlainClarity = 0.85F;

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

} // namespace midashi

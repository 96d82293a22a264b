#include "core/pipeline/line_regions.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

namespace midashi {

RegionSettings regionAround(const LineFrame& line, cv::Size page)
{
    LineFrame frame = line.extended(0.2F);
    const cv::Point2f half = frame.across() * (0.62F * frame.size);
    const cv::Rect box =
        cv::boundingRect(std::array{frame.start - half, frame.start + half, frame.end - half, frame.end + half});
    const cv::Point2f along = frame.along();
    const float slope = isVertical(frame.direction) ? -along.x / along.y : along.y / along.x;
    const bool tilted = std::abs(slope) * frame.length() > 0.15F * frame.size && std::abs(slope) < 0.5F;
    // A horizontal line may yet turn out to run right to left.
    return {.box = clampedTo(page, box),
            .direction = isVertical(frame.direction) ? std::optional(frame.direction) : std::nullopt,
            .slope = tilted && box == clampedTo(page, box) ? slope : 0};
}

RegionSettings regionAround(const Line& line, cv::Size page)
{
    const Direction axis = isVertical(line.direction) ? Direction::Vertical : Direction::Horizontal;
    const auto [first, last] = std::ranges::minmax(
        line.characters, {}, [&](const Character& character) { return oriented(centreOf(character.box), axis).x; });
    LineFrame frame{axis, frameAround(first.box, axis).start, frameAround(last.box, axis).end,
                    medianOf(line.characters, [&](const Character& character) {
                        return oriented(cv::Rect2f(character.box), axis).height;
                    })};
    RegionSettings region = regionAround(frame, page);
    region.direction = line.direction;
    return region;
}

} // namespace midashi

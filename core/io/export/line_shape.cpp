#include "core/io/export/line_shape.h"

#include "core/document/page_layout.h"
#include "core/image/resample.h"
#include "core/recognition/common/strip.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

namespace midashi {

std::vector<cv::Point> polygonOf(const Line& line)
{
    std::vector<cv::Point> corners;
    for (const Character& character : line.characters)
        std::ranges::copy(cornersOf(character.box), std::back_inserter(corners));
    std::vector<cv::Point> hull;
    if (!corners.empty())
        cv::convexHull(corners, hull);
    return hull.size() >= 3 ? hull : cornersOf(line.box());
}

std::array<cv::Point, 2> baselineOf(const Line& line, Rotation rotation)
{
    // With fewer, the letters' own heights would pass for a slope.
    constexpr std::size_t LeastForSlope = 6;
    const bool vertical = isVertical(line.direction);
    const Line upright = turned(std::vector{line}, {}, rotation).front();
    std::vector<cv::Point2f> feet;
    for (const Character& character : upright.characters) {
        const cv::Rect2f box = oriented(cv::Rect2f(character.box), line.direction);
        feet.emplace_back(box.x + box.width / 2, box.y + box.height * (vertical ? 0.5F : 1));
    }
    // Medians, so that descenders and raised marks do not count.
    std::vector<float> slopes;
    for (std::size_t i = 0; i < feet.size() / 2 && feet.size() >= LeastForSlope; ++i)
        if (const cv::Point2f step = feet[i + feet.size() / 2] - feet[i]; std::abs(step.x) >= 1)
            slopes.push_back(step.y / step.x);
    const float slope = slopes.empty() ? 0 : quantile(slopes, 0.5F);
    std::vector<float> offsets;
    std::ranges::transform(feet, std::back_inserter(offsets),
                           [&](cv::Point2f foot) { return foot.y - slope * foot.x; });
    const float offset = offsets.empty() ? 0 : quantile(offsets, 0.5F);
    const cv::Rect2f box = oriented(cv::Rect2f(upright.box()), line.direction);
    const auto pointAt = [&](float along) {
        const float across = std::clamp(offset + slope * along, box.y, box.br().y);
        return turned(cv::Point(vertical ? cv::Point2f(across, along) : cv::Point2f(along, across)), {}, -rotation);
    };
    return {pointAt(box.x), pointAt(box.br().x)};
}

std::string pointList(std::span<const cv::Point> points)
{
    std::string list;
    for (const cv::Point& point : points)
        list.append(list.empty() ? "" : " ")
            .append(std::to_string(std::max(point.x, 0)))
            .append(",")
            .append(std::to_string(std::max(point.y, 0)));
    return list;
}

} // namespace midashi

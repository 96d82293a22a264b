#include "core/recognition/decode/line_guesses.h"

#include "core/recognition/decode/line_selection.h"

namespace midashi {

Direction directionByShape(const cv::Mat& image)
{
    return image.rows > image.cols ? Direction::Vertical : Direction::Horizontal;
}

std::vector<Direction> directionsFor(cv::Size size, const ReadOptions& options)
{
    constexpr int DecisiveRatio = 4;
    if (options.direction)
        return {isVertical(*options.direction) ? Direction::Vertical : Direction::Horizontal};
    std::vector<Direction> directions;
    if (size.height < DecisiveRatio * size.width)
        directions.push_back(Direction::Horizontal);
    if (size.width < DecisiveRatio * size.height)
        directions.push_back(Direction::Vertical);
    if (directions.size() == 2 && size.height > size.width)
        std::ranges::reverse(directions);
    return directions;
}

LineFrame frameOfBand(const Band& band, cv::Size image, Direction direction, float slope)
{
    const float length = oriented(cv::Point(image), direction).x;
    const float rise = slope * length / 2;
    return {direction, oriented(cv::Point2f(0, band.middle() - rise), direction),
            oriented(cv::Point2f(length, band.middle() + rise), direction), band.size()};
}

bool isCovered(const LineFrame& frame, const std::vector<LineFrame>& settled, float share)
{
    return std::ranges::any_of(settled, [&](const LineFrame& other) {
        if (other.direction == frame.direction)
            return overlapOf(other, frame) > share;
        return other.length() > 7 * other.size * other.aspect && overlapOf(other, frame) > 0.2F;
    });
}

} // namespace midashi

#include "core/image/rotation.h"

#include <opencv2/core.hpp>

namespace midashi {

cv::Mat turned(const cv::Mat& image, Rotation rotation)
{
    constexpr std::array Codes = {cv::ROTATE_90_CLOCKWISE, cv::ROTATE_180, cv::ROTATE_90_COUNTERCLOCKWISE};
    if (rotation == Rotation::None || image.empty())
        return image;
    cv::Mat result;
    cv::rotate(image, result, Codes[static_cast<std::size_t>(rotation) - 1]);
    return result;
}

cv::Size turned(cv::Size size, Rotation rotation)
{
    return swapsAxes(rotation) ? cv::Size(size.height, size.width) : size;
}

cv::Point2f turned(cv::Point2f point, cv::Size image, Rotation rotation)
{
    const cv::Point2f rest = cv::Point2f(cv::Point(image)) - point;
    return std::array{point, cv::Point2f(rest.y, point.x), rest,
                      cv::Point2f(point.y, rest.x)}[static_cast<std::size_t>(rotation)];
}

cv::Rect turned(const cv::Rect& box, cv::Size image, Rotation rotation)
{
    return {cv::Point(turned(box.tl(), image, rotation)), cv::Point(turned(box.br(), image, rotation))};
}

cv::Matx33f turning(cv::Size image, Rotation rotation)
{
    const cv::Point2f origin = turned(cv::Point2f(0, 0), image, rotation);
    const cv::Point2f right = turned(cv::Point2f(1, 0), image, rotation) - origin;
    const cv::Point2f down = turned(cv::Point2f(0, 1), image, rotation) - origin;
    return {right.x, down.x, origin.x, right.y, down.y, origin.y, 0, 0, 1};
}

} // namespace midashi

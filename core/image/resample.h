#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Averages over areas where an axis shrinks, which turns screens into tints, and interpolates where it grows.
cv::Mat resampled(const cv::Mat& image, cv::Size size);

inline cv::Size scaledSize(cv::Size size, double scaleX, double scaleY)
{
    return {std::max(1, cvRound(size.width * scaleX)), std::max(1, cvRound(size.height * scaleY))};
}

inline cv::Rect boundsOf(const cv::Mat& image)
{
    return {0, 0, image.cols, image.rows};
}

inline cv::Rect grown(const cv::Rect& box, int margin)
{
    return {box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

/// The part of a box inside an image, and at least one pixel even if it lies wholly outside.
inline cv::Rect clampedTo(cv::Size image, const cv::Rect& box)
{
    const cv::Point corner(std::clamp(box.x, 0, image.width - 1), std::clamp(box.y, 0, image.height - 1));
    return {corner, cv::Point(std::clamp(box.br().x, corner.x + 1, image.width),
                              std::clamp(box.br().y, corner.y + 1, image.height))};
}

/// The smallest pixel rectangle that holds `box`.
inline cv::Rect enclosing(const cv::Rect2f& box)
{
    return {cv::Point(cvFloor(box.x), cvFloor(box.y)), cv::Point(cvCeil(box.br().x), cvCeil(box.br().y))};
}

inline cv::Point2f centreOf(const cv::Rect2f& box)
{
    return (box.tl() + box.br()) / 2;
}

inline cv::Rect2f boxAround(cv::Point2f centre, float width, float height)
{
    return {centre.x - width / 2, centre.y - height / 2, width, height};
}

} // namespace midashi

#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

/// The affine transform that does `first` and then `second`.
inline cv::Matx23f chained(const cv::Matx23f& second, const cv::Matx23f& first)
{
    return second * cv::Matx33f(first(0, 0), first(0, 1), first(0, 2), first(1, 0), first(1, 1), first(1, 2), 0, 0, 1);
}

/// A page turned level and scaled, with the way back.
struct Straightened {
    cv::Mat image;
    cv::Matx23f toInput;

    cv::Point2f inInput(cv::Point2f point) const { return toInput * cv::Vec3f(point.x, point.y, 1); }
    /// An upright box of the same middle, and of the same size but for the scale.
    cv::Rect2f inInput(const cv::Rect2f& box) const;
    /// Pixels of the input for one of `image`.
    float scale() const { return std::hypot(toInput(0, 0), toInput(1, 0)); }
};

/// By how many degrees, clockwise, the lines and rules of a page are off level. It looks up to 10 either way.
float skewOf(const cv::Mat& page);

/// The page without its skew, and scaled so that its longer side was `longerSide` before it was turned.
Straightened straightened(const cv::Mat& page, int longerSide);

} // namespace midashi

#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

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

#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

/// The affine transform that does `first` and then `second`.
inline cv::Matx23f chained(const cv::Matx23f& second, const cv::Matx23f& first)
{
    return second * cv::Matx33f(first(0, 0), first(0, 1), first(0, 2), first(1, 0), first(1, 1), first(1, 2), 0, 0, 1);
}

/// A deskewed and scaled page, with the transform back to the input.
struct Straightened {
    cv::Mat image;
    cv::Matx23f toInput;

    cv::Point2f inInput(cv::Point2f point) const { return toInput * cv::Vec3f(point.x, point.y, 1); }
    /// The axis-aligned box in the input with the same centre and the scaled size.
    cv::Rect2f inInput(const cv::Rect2f& box) const;
    /// Input pixels per pixel of `image`.
    float scale() const { return std::hypot(toInput(0, 0), toInput(1, 0)); }
};

/// The skew angle of a page's text lines and rules, in degrees clockwise. Searches up to 10 either way.
float skewOf(const cv::Mat& page);

/// The page deskewed, and scaled so that its longer side was `longerSide` before the rotation.
Straightened straightened(const cv::Mat& page, int longerSide);

/// How many of the points fall into each bin across the rows, and across the columns, of a page that is turned by this
/// angle. No point may be further than `reach` from the origin.
std::array<std::vector<int>, 2> projectionProfiles(const std::vector<cv::Point2f>& points, double degrees, float bin,
                                                   float reach);

} // namespace midashi

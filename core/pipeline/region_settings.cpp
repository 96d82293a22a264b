#include "core/pipeline/region_settings.h"

#include "core/image/colour.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Paints over the four corners that the largest rectangle of this slope leaves.
void maskCorners(cv::Mat& picture, float slope)
{
    const cv::Size2f size = picture.size();
    const float tilt = std::abs(slope);
    // The rectangle's sides, as far as they reach along the axes.
    const float width = (size.width - tilt * size.height) / (1 - tilt * tilt);
    const float height = size.height - tilt * width;
    if (width <= 0 || height <= 0)
        return;
    std::array<cv::Point, 4> corners = {cv::Point2f(size.width - width, 0), cv::Point2f(size.width, tilt * width),
                                        cv::Point2f(width, size.height), cv::Point2f(0, height)};
    for (cv::Point& corner : corners)
        corner.y = slope < 0 ? picture.rows - corner.y : corner.y;
    cv::Mat1b outside(picture.size(), 255);
    cv::fillConvexPoly(outside, corners, 0);
    picture.setTo(edgeColour(picture), outside);
}

} // namespace

cv::Rect areaOf(const RegionSettings& settings, cv::Size page)
{
    const cv::Rect whole({}, page);
    return settings.box.value_or(whole) & whole;
}

cv::Mat pictureOf(const cv::Mat& page, const RegionSettings& settings)
{
    const cv::Rect area = areaOf(settings, page.size());
    if (!settings.box || area.empty())
        return area.empty() ? cv::Mat() : page;
    // A copy, because OpenCV's filters would look past the edge of a view.
    cv::Mat picture = page(area).clone();
    if (settings.slope != 0)
        maskCorners(picture, settings.slope);
    return picture;
}

} // namespace midashi

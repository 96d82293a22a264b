#include "core/structure/ridge_pictures.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace midashi {
namespace {

cv::Scalar scalarOfColour(unsigned colour)
{
    return cv::Scalar(colour >> 16U, colour >> 8U & 0xFFU, colour & 0xFFU);
}

cv::Mat rampColours(const cv::Mat1b& levels)
{
    cv::Mat colours;
    cv::applyColorMap(levels, colours, cv::COLORMAP_PLASMA);
    cv::cvtColor(colours, colours, cv::COLOR_BGR2RGB);
    return colours;
}

/// Ink is drawn no darker than mid grey, so that the lines show on it.
cv::Mat paleSurface(const ScaleSlice& slice)
{
    cv::Mat picture;
    slice.brightness.convertTo(picture, CV_8U, -0.45, 255);
    cv::cvtColor(picture, picture, cv::COLOR_GRAY2RGB);
    return picture;
}

} // namespace

cv::Mat slicePicture(const ScaleSlice& slice)
{
    cv::Mat picture = paleSurface(slice);
    picture.setTo(scalarOfColour(RavineColour), slice.ravines);
    picture.setTo(scalarOfColour(RidgeColour), slice.ridges);
    return picture;
}

RampPicture rampPicture(const ScaleSlice& ground, const Structure& structure, const cv::Mat1f& values)
{
    RampPicture result{paleSurface(ground)};
    const cv::Mat1b kept = ~structure.stages[Structure::Strongest];
    cv::minMaxLoc(values, &result.lowest, &result.highest, nullptr, nullptr, kept);
    const double gain = 255 / std::max(result.highest - result.lowest, 1e-3);
    cv::Mat1b levels;
    values.convertTo(levels, CV_8U, gain, -result.lowest * gain);
    rampColours(levels).copyTo(result.picture, kept);
    return result;
}

cv::Mat rampLegend()
{
    cv::Mat1b ramp(1, 256);
    std::iota(ramp.begin(), ramp.end(), 0);
    return rampColours(ramp);
}

} // namespace midashi

#include "core/network/planes.h"

#include "core/image/colour.h"

#include <opencv2/core.hpp>

namespace midashi {

cv::Mat networkInput(const cv::Mat& image)
{
    // Keeps the noise of blank paper from being raised to the contrast of print.
    constexpr float DeviationFloor = 4;
    cv::Mat blob(std::vector{1, 2, image.rows, image.cols}, CV_32F, cv::Scalar(0));
    std::array planes = {cv::Mat(image.size(), CV_32F, blob.ptr(0, 0)), cv::Mat(image.size(), CV_32F, blob.ptr(0, 1))};
    if (image.channels() == 1) {
        cv::Scalar mean;
        cv::Scalar deviation;
        cv::meanStdDev(image, mean, deviation);
        const double scale = 1 / (deviation[0] + DeviationFloor);
        image.convertTo(planes[0], CV_32F, scale, -mean[0] * scale);
        return blob;
    }
    const ColourAxes colours = colourAxes(image);
    cv::Mat centred;
    cv::subtract(image, cv::Scalar(colours.mean), centred, cv::noArray(), CV_32F);
    cv::Mat components;
    cv::transform(centred, components,
                  colours.axes.get_minor<2, 3>(0, 0) * (1 / (colours.deviations[0] + DeviationFloor)));
    cv::split(components, planes.data());
    return blob;
}

} // namespace midashi

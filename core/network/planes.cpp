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
    const cv::Matx23f axes = colours.axes.get_minor<2, 3>(0, 0) * (1 / (colours.deviations[0] + DeviationFloor));
    const cv::Vec3f mean = colours.mean;
    // In one pass, since on a whole page the pictures in between would be large.
    for (int y = 0; y < image.rows; ++y) {
        const auto* pixels = image.ptr<cv::Vec3b>(y);
        auto* first = planes[0].ptr<float>(y);
        auto* second = planes[1].ptr<float>(y);
        for (int x = 0; x < image.cols; ++x) {
            const float red = static_cast<float>(pixels[x][0]) - mean[0];
            const float green = static_cast<float>(pixels[x][1]) - mean[1];
            const float blue = static_cast<float>(pixels[x][2]) - mean[2];
            first[x] = axes(0, 0) * red + axes(0, 1) * green + axes(0, 2) * blue;
            second[x] = axes(1, 0) * red + axes(1, 1) * green + axes(1, 2) * blue;
        }
    }
    return blob;
}

} // namespace midashi

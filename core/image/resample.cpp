#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {

cv::Mat resampled(const cv::Mat& image, cv::Size size)
{
    // INTER_AREA averages only if both axes shrink, so shrinking and growing are separate steps.
    cv::Mat result = image;
    const cv::Size shrunk(std::min(size.width, image.cols), std::min(size.height, image.rows));
    if (shrunk != result.size())
        cv::resize(image, result, shrunk, 0, 0, cv::INTER_AREA);
    if (size != result.size())
        cv::resize(cv::Mat(result), result, size, 0, 0, cv::INTER_CUBIC);
    return result;
}

} // namespace midashi

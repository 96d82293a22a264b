#include "core/image/colour.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace midashi {

ColourAxes colourAxes(const cv::Mat3b& image)
{
    constexpr double EnoughSamples = 20000;
    const int step = std::max(1, cvRound(std::sqrt(static_cast<double>(image.total()) / EnoughSamples)));
    std::array<std::int64_t, 3> sums{};
    std::array<std::int64_t, 6> moments{};
    double count = 0;
    for (int y = 0; y < image.rows; y += step) {
        const cv::Vec3b* row = image[y];
        for (int x = 0; x < image.cols; x += step) {
            const std::int64_t r = row[x][0];
            const std::int64_t g = row[x][1];
            const std::int64_t b = row[x][2];
            sums = {sums[0] + r, sums[1] + g, sums[2] + b};
            moments = {moments[0] + r * r, moments[1] + r * g, moments[2] + r * b,
                       moments[3] + g * g, moments[4] + g * b, moments[5] + b * b};
        }
        count += std::ceil(static_cast<double>(image.cols) / step);
    }
    const cv::Vec3d sum(sums[0], sums[1], sums[2]);
    const auto [rr, rg, rb, gg, gb, bb] = moments;
    const cv::Matx33d products(rr, rg, rb, rg, gg, gb, rb, gb, bb);
    const cv::Vec3d mean = sum / count;
    cv::Vec3d variances;
    cv::Matx33d axes;
    cv::eigen(products * (1 / count) - mean * mean.t(), variances, axes);

    ColourAxes result{mean, axes, {}};
    for (int i = 0; i < 3; ++i) {
        result.deviations[i] = static_cast<float>(std::sqrt(std::max(variances[i], 0.0)));
        if (axes(i, 0) + 2 * axes(i, 1) + axes(i, 2) < 0)
            for (int channel = 0; channel < 3; ++channel)
                result.axes(i, channel) *= -1;
    }
    return result;
}

cv::Mat1b toGrey(const cv::Mat& image)
{
    if (image.channels() == 1)
        return image;
    const cv::Matx13f axis = colourAxes(image).axes.row(0);
    // Scaled and shifted so that every colour of the RGB cube stays within 0 to 255.
    const auto scale = static_cast<float>(1 / cv::norm(axis, cv::NORM_L1));
    const float lowest = 255 * (std::min(axis(0), 0.F) + std::min(axis(1), 0.F) + std::min(axis(2), 0.F));
    cv::Mat grey;
    cv::transform(image, grey, cv::Matx14f(axis(0), axis(1), axis(2), -lowest) * scale);
    return grey;
}

cv::Scalar edgeColour(const cv::Mat& image)
{
    cv::Scalar colour;
    for (int channel = 0; channel < image.channels(); ++channel) {
        std::array<int, 256> counts{};
        const auto take = [&](int x, int y) { ++counts[image.ptr(y, x)[channel]]; };
        for (int x = 0; x < image.cols; x += 2) {
            take(x, 0);
            take(x, image.rows - 1);
        }
        for (int y = 0; y < image.rows; y += 2) {
            take(0, y);
            take(image.cols - 1, y);
        }
        std::partial_sum(counts.begin(), counts.end(), counts.begin());
        const auto half = counts.back() / 2;
        colour[channel] = static_cast<double>(std::ranges::upper_bound(counts, half) - counts.begin());
    }
    return colour;
}

bool isBlank(const cv::Mat& image)
{
    // Paper may be unevenly lit, but only ink has edges this steep.
    constexpr int LeastContrast = 48;
    constexpr double MostDust = 0.001;
    cv::Mat1b edges;
    cv::morphologyEx(toGrey(image), edges, cv::MORPH_GRADIENT, cv::Mat1b::ones(5, 5));
    return cv::countNonZero(edges > LeastContrast) <= MostDust * static_cast<double>(edges.total());
}

int automaticLevel(const cv::Mat1b& grey)
{
    cv::Mat1b bright;
    const double otsu = cv::threshold(grey, bright, 0, 255, cv::THRESH_OTSU);
    // On a bilevel image every level ties and Otsu returns the lowest, which resampling would then cross.
    const double halfway = (cv::mean(grey, bright)[0] + cv::mean(grey, ~bright)[0]) / 2;
    return cv::countNonZero(bright) == static_cast<int>(grey.total()) ? 0 : cvFloor(std::max(otsu, halfway));
}

cv::Mat1b blackMask(const cv::Mat1b& grey, std::optional<int> level)
{
    return grey <= (level ? *level : automaticLevel(grey));
}

cv::Mat1b binarised(const cv::Mat& image, int level)
{
    return toGrey(image) > level;
}

} // namespace midashi

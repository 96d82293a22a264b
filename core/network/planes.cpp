#include "core/network/planes.h"

#include "core/image/colour.h"
#include "core/network/packed_planes.h"

#include <opencv2/core.hpp>

#include <array>
#include <cstring>

namespace midashi {
namespace {

/// Keeps the noise of blank paper from being raised to the contrast of print.
constexpr float DeviationFloor = 4;
/// So a byte holds up to eight deviations.
constexpr float StepsPerDeviation = 32;

/// The positive and the negative part of each value from -255 to 255.
constexpr auto SignedParts = [] {
    std::array<std::array<std::uint8_t, 2>, 511> parts{};
    for (int value = -255; value <= 255; ++value)
        parts[value + 255] = {static_cast<std::uint8_t>(std::max(value, 0)),
                              static_cast<std::uint8_t>(std::max(-value, 0))};
    return parts;
}();

/// Each plane's weights for the channels, and its offset.
cv::Matx<float, 2, 4> standardisation(const cv::Mat& image)
{
    if (image.channels() == 1) {
        cv::Scalar mean;
        cv::Scalar deviation;
        cv::meanStdDev(image, mean, deviation);
        const auto scale = static_cast<float>(1 / (deviation[0] + DeviationFloor));
        return {scale, 0, 0, static_cast<float>(-mean[0] * scale), 0, 0, 0, 0};
    }
    const ColourAxes colours = colourAxes(image);
    const cv::Matx23f axes = colours.axes.get_minor<2, 3>(0, 0) * (1 / (colours.deviations[0] + DeviationFloor));
    const cv::Vec2f offsets = axes * -cv::Vec3f(colours.mean);
    return {axes(0, 0), axes(0, 1), axes(0, 2), offsets[0], axes(1, 0), axes(1, 1), axes(1, 2), offsets[1]};
}

/// Writes one row of pixels into its half of a row of cells, which are `step` bytes apart.
template <int Channels>
void packRow(const std::uint8_t* pixels, int count, const cv::Matx<int, 2, 4>& weights, int planes, std::uint8_t* cells,
             std::size_t step)
{
    for (int plane = 0; plane < std::min(planes, Channels); ++plane) {
        const cv::Vec4i mix(&weights(plane, 0));
        const auto pack = [&](const std::uint8_t* pixel, std::uint8_t* parts) {
            int value = mix[3] + (1 << 15);
            for (int channel = 0; channel < Channels; ++channel)
                value += mix[channel] * pixel[channel];
            std::memcpy(parts, SignedParts[std::clamp(value >> 16, -255, 255) + 255].data(), 2);
        };
        std::uint8_t* parts = cells + 2 * plane;
        for (int x = 0; x < count; x += 2, parts += step) {
            pack(pixels + x * Channels, parts);
            pack(pixels + (x + 1) * Channels, parts + 2 * planes);
        }
    }
}

} // namespace

cv::Mat networkInput(const cv::Mat& image)
{
    const cv::Mat1f weights(standardisation(image));
    cv::Mat values;
    image.convertTo(values, CV_32F);
    cv::Mat blob(std::vector{1, 2, image.rows, image.cols}, CV_32F);
    for (int plane = 0; plane < 2; ++plane) {
        cv::Mat result(image.size(), CV_32F, blob.ptr(0, plane));
        cv::transform(values, result, weights.row(plane).colRange(0, image.channels()));
        result += weights(plane, 3);
    }
    return blob;
}

FeatureMaps packedPlanes(const cv::Mat& image, int planes, bool transpose)
{
    const cv::Matx<int, 2, 4> weights = standardisation(image) * (StepsPerDeviation * (1 << 16));
    const cv::Size size = image.size() / 2;
    FeatureMaps packed(transpose ? cv::Size(size.height, size.width) : size, BytesPerPlane * planes);
    const std::size_t step = transpose ? packed.rowBytes() : packed.channels();
    const bool grey = image.channels() == 1;
    // A grey picture has no second plane.
    std::fill_n(packed.row(0), grey ? packed.values().total() : 0, 0);
    for (int y = 0; y < image.rows; ++y) {
        std::uint8_t* cells = (transpose ? packed.cell(0, y / 2) : packed.row(y / 2)) + y % 2 * packed.channels() / 2;
        (grey ? packRow<1> : packRow<3>)(image.ptr(y), image.cols, weights, planes, cells, step);
    }
    return packed;
}

} // namespace midashi

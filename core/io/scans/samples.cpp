#include "core/io/scans/samples.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

cv::Mat channelRange(const cv::Mat& samples, int first, int count)
{
    if (count == samples.channels())
        return samples;
    cv::Mat part(samples.size(), CV_MAKETYPE(samples.depth(), count));
    std::vector<int> pairs;
    for (int channel = 0; channel < count; ++channel)
        pairs.insert(pairs.end(), {first + channel, channel});
    cv::mixChannels(samples, part, pairs);
    return part;
}

/// Scanners store 10 to 14 bits in 16, and floats have no fixed range, so `byHighest` infers it from the maximum
/// sample.
cv::Mat inBytes(cv::Mat samples, bool byHighest)
{
    if (samples.depth() == CV_8U)
        return samples;
    const bool floats = samples.depth() == CV_32F;
    double full = 65535;
    if (floats || byHighest) {
        if (floats)
            cv::patchNaNs(samples);
        double highest = 0;
        cv::minMaxIdx(samples.reshape(1), nullptr, &highest);
        // Floats in the range 0 to 1 may overshoot it after sharpening.
        full = floats && highest < 2 ? 1 : std::exp2(std::ceil(std::log2(std::max(highest, 255.0) + 1))) - 1;
    }
    cv::Mat bytes;
    samples.convertTo(bytes, CV_8U, 255 / full);
    return bytes;
}

cv::Mat fromInvertedCmyk(const cv::Mat4b& light)
{
    cv::Mat3b rgb(light.size());
    for (int y = 0; y < light.rows; ++y)
        std::transform(light[y], light[y] + light.cols, rgb[y], [](const cv::Vec4b& pixel) {
            return cv::Vec3b(pixel[0] * pixel[3] / 255, pixel[1] * pixel[3] / 255, pixel[2] * pixel[3] / 255);
        });
    return rgb;
}

void layOnGround(cv::Mat& picture, const cv::Mat1b& opacity, Alpha alpha)
{
    const int channels = picture.channels();
    const bool whiteLettering =
        cv::mean(picture, opacity > 127).dot(cv::Scalar::all(1)) > 200 * channels && cv::mean(opacity)[0] < 150;
    const int ground = whiteLettering ? 0 : 255;
    for (int y = 0; y < picture.rows; ++y) {
        uchar* sample = picture.ptr(y);
        for (int x = 0; x < picture.cols; ++x)
            for (int channel = 0; channel < channels; ++channel, ++sample)
                *sample = cv::saturate_cast<uchar>(alpha == Alpha::Straight
                                                       ? ground + (*sample - ground) * opacity(y, x) / 255
                                                       : *sample + ground * (255 - opacity(y, x)) / 255);
    }
}

bool isColourless(const cv::Mat3b& rgb)
{
    for (int y = 0; y < rgb.rows; ++y)
        if (std::any_of(rgb[y], rgb[y] + rgb.cols,
                        [](const cv::Vec3b& pixel) { return pixel[0] != pixel[1] || pixel[0] != pixel[2]; }))
            return false;
    return true;
}

} // namespace

int channelsOf(Colours colours)
{
    constexpr std::array Counts = {1, 1, 3, 4, 4};
    return Counts[static_cast<std::size_t>(colours)];
}

cv::Mat plainPicture(cv::Mat samples, Colours colours, Alpha alpha)
{
    cv::Mat picture = inBytes(channelRange(samples, 0, channelsOf(colours)), colours != Colours::Cmyk);
    if (colours == Colours::InvertedGrey || colours == Colours::Cmyk)
        cv::bitwise_not(picture, picture);
    if (picture.channels() == 4)
        picture = fromInvertedCmyk(picture);
    if (alpha != Alpha::None)
        layOnGround(picture, inBytes(channelRange(samples, samples.channels() - 1, 1), false), alpha);
    return picture.channels() == 3 && isColourless(picture) ? channelRange(picture, 0, 1) : picture;
}

cv::Mat plainPicture(cv::Mat samples)
{
    const int channels = samples.channels();
    return plainPicture(std::move(samples), channels < 3 ? Colours::Grey : Colours::Rgb,
                        channels % 2 == 0 ? Alpha::Straight : Alpha::None);
}

} // namespace midashi

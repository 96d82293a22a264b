#include "core/io/qt_bridge.h"

#include <opencv2/imgproc.hpp>

#include <QBuffer>

#include <bit>

namespace midashi {
namespace {

cv::Mat viewOf(QImage& image, int type)
{
    return {image.height(), image.width(), type, image.bits(), static_cast<std::size_t>(image.bytesPerLine())};
}

/// Scanners store 10 to 14 bits in 16, so the depth is taken from the brightest value.
cv::Mat fromDeep(const cv::Mat& deep)
{
    double brightest = 0;
    cv::minMaxIdx(deep.reshape(1), nullptr, &brightest);
    const double white = std::exp2(std::ceil(std::log2(std::max(brightest, 255.0) + 1))) - 1;
    cv::Mat shallow;
    deep.convertTo(shallow, CV_8U, 255 / white);
    return shallow;
}

cv::Mat flattened(QImage image)
{
    image.convertTo(QImage::Format_RGBA8888);
    const cv::Mat4b pixels = viewOf(image, CV_8UC4);
    cv::Mat alpha;
    cv::extractChannel(pixels, alpha, 3);
    const cv::Scalar ink = cv::mean(pixels, alpha > 127);
    const bool whiteLettering = ink[0] + ink[1] + ink[2] > 3 * 200 && cv::mean(alpha)[0] < 150;
    const int ground = whiteLettering ? 0 : 255;
    cv::Mat3b result(pixels.size());
    for (int y = 0; y < pixels.rows; ++y)
        for (int x = 0; x < pixels.cols; ++x)
            for (int channel = 0; channel < 3; ++channel)
                result(y, x)[channel] =
                    static_cast<uchar>(ground + (pixels(y, x)[channel] - ground) * pixels(y, x)[3] / 255);
    return result;
}

cv::Mat greyIfColourless(const cv::Mat3b& rgb)
{
    for (int y = 0; y < rgb.rows; ++y)
        if (std::any_of(rgb[y], rgb[y] + rgb.cols,
                        [](const cv::Vec3b& pixel) { return pixel[0] != pixel[1] || pixel[0] != pixel[2]; }))
            return rgb;
    cv::Mat grey;
    cv::extractChannel(rgb, grey, 0);
    return grey;
}

} // namespace

QImage toQImage(const cv::Mat& image)
{
    if (image.empty())
        return {};
    const auto release = [](void* owner) { delete static_cast<cv::Mat*>(owner); };
    return {static_cast<const uchar*>(image.data),
            image.cols,
            image.rows,
            static_cast<qsizetype>(image.step[0]),
            image.channels() == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888,
            release,
            new cv::Mat(image)};
}

cv::Mat toMat(QImage image)
{
    if (image.isNull())
        return {};
    if (image.hasAlphaChannel())
        return greyIfColourless(flattened(std::move(image)));
    if (image.format() == QImage::Format_Grayscale16)
        return fromDeep(viewOf(image, CV_16UC1));
    if (image.format() == QImage::Format_Grayscale8)
        return viewOf(image, CV_8UC1).clone();
    if (image.format() == QImage::Format_RGBX64) {
        cv::Mat deep(image.height(), image.width(), CV_16UC3);
        cv::mixChannels(viewOf(image, CV_16UC4), deep, {0, 0, 1, 1, 2, 2});
        return greyIfColourless(fromDeep(deep));
    }
    if (image.depth() <= 8 && image.allGray()) {
        image.convertTo(QImage::Format_Indexed8);
        cv::Mat1b shades(1, 256, uchar{0});
        for (int index = 0; index < image.colorCount(); ++index)
            shades(index) = static_cast<uchar>(qRed(image.color(index)));
        cv::Mat grey;
        cv::LUT(viewOf(image, CV_8UC1), shades, grey);
        return grey;
    }
    if (image.format() == QImage::Format_RGB32 && std::endian::native == std::endian::little) {
        // What colour scans decode to. One pass, where Qt's conversion and a copy would be two.
        cv::Mat rgb;
        cv::cvtColor(viewOf(image, CV_8UC4), rgb, cv::COLOR_BGRA2RGB);
        return greyIfColourless(rgb);
    }
    image.convertTo(QImage::Format_RGB888);
    return greyIfColourless(viewOf(image, CV_8UC3).clone());
}

std::string encodeImage(const cv::Mat& image, const char* format, int quality)
{
    QBuffer buffer;
    if (!toQImage(image).save(&buffer, format, quality))
        throw std::runtime_error(std::string("cannot encode an image as ") + format);
    return buffer.data().toStdString();
}

} // namespace midashi

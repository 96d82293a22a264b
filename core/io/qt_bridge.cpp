#include "core/io/qt_bridge.h"

#include "core/io/scans/samples.h"

#include <opencv2/imgproc.hpp>

#include <QBuffer>

#include <bit>

namespace midashi {
namespace {

cv::Mat viewOf(QImage& image, int type)
{
    return {image.height(), image.width(), type, image.bits(), static_cast<std::size_t>(image.bytesPerLine())};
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
    if (image.hasAlphaChannel()) {
        image.convertTo(QImage::Format_RGBA8888);
        return plainPicture(viewOf(image, CV_8UC4));
    }
    if (image.format() == QImage::Format_Grayscale16)
        return plainPicture(viewOf(image, CV_16UC1));
    if (image.format() == QImage::Format_Grayscale8)
        return viewOf(image, CV_8UC1).clone();
    if (image.format() == QImage::Format_RGBX64)
        return plainPicture(viewOf(image, CV_16UC4), Colours::Rgb);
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
        // One pass, where Qt's conversion and a copy would be two.
        cv::Mat rgb;
        cv::cvtColor(viewOf(image, CV_8UC4), rgb, cv::COLOR_BGRA2RGB);
        return plainPicture(rgb);
    }
    image.convertTo(QImage::Format_RGB888);
    return plainPicture(viewOf(image, CV_8UC3).clone());
}

std::string encodeImage(const cv::Mat& image, const char* format, int quality)
{
    QBuffer buffer;
    if (!toQImage(image).save(&buffer, format, quality))
        throw std::runtime_error(std::string("cannot encode an image as ") + format);
    return buffer.data().toStdString();
}

} // namespace midashi

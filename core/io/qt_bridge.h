#pragma once

// Conversions between the core's types and Qt's.

#include <opencv2/core/mat.hpp>

#include <QFile>
#include <QImage>

#include <filesystem>

namespace midashi {

inline QString toQString(std::string_view utf8)
{
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

inline QString pathToQString(const std::filesystem::path& path)
{
    return QFile::decodeName(path.c_str());
}

inline std::filesystem::path toPath(const QString& name)
{
    return QFile::encodeName(name).toStdString();
}

inline QRect toQRect(const cv::Rect& box)
{
    return {box.x, box.y, box.width, box.height};
}

inline QRectF toQRectF(const cv::Rect2f& box)
{
    return {box.x, box.y, box.width, box.height};
}

inline cv::Rect toCvRect(const QRect& box)
{
    return {box.x(), box.y(), box.width(), box.height()};
}

/// Shares the pixels of a grey or RGB image, and keeps them alive.
QImage toQImage(const cv::Mat& image);

/// 8-bit grey if the image has no colour, otherwise RGB. Transparency is composited on a contrasting background.
cv::Mat toMat(QImage image);

/// The bytes of an image file in one of Qt's formats.
std::string encodeImage(const cv::Mat& image, const char* format = "png", int quality = -1);

} // namespace midashi

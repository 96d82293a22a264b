#pragma once

// Debian's Qt has no plug-in for JPEG 2000, in which many archives keep their masters.

#include <QImage>

#include <functional>
#include <string_view>

namespace midashi {

/// A JP2 file or a bare code stream.
bool isJpeg2000(std::string_view bytes);

/// Null if it is damaged or truncated. `checkSize` is called before pixel memory is allocated, and may throw.
QImage decodeJpeg2000(std::string_view bytes, const std::function<void(QSize)>& checkSize);

} // namespace midashi

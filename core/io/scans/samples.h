#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

enum class Colours { Grey, InvertedGrey, Rgb, Cmyk, InvertedCmyk };
enum class Alpha { None, Straight, Premultiplied };

int channelsOf(Colours colours);

/// 8-bit grey if the image has no colour, otherwise RGB. Transparency is composited on a contrasting background. The
/// samples have 8 or 16 bits or are floats, with alpha as the last channel. The input may be modified or returned.
cv::Mat plainPicture(cv::Mat samples, Colours colours, Alpha alpha = Alpha::None);

/// For 8 or 16 bits of grey or RGB, with or without alpha.
cv::Mat plainPicture(cv::Mat samples);

} // namespace midashi

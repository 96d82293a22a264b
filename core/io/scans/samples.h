#pragma once

#include <opencv2/core/mat.hpp>

namespace midashi {

enum class Colours { Grey, InvertedGrey, Rgb, Cmyk, InvertedCmyk };
enum class Alpha { None, Straight, Premultiplied };

int channelsOf(Colours colours);

/// 8-bit grey if the picture has no colour, otherwise RGB. Transparency is laid on a ground that shows the letters.
/// The samples have 8 or 16 bits or are floats, and alpha is their last channel. They may be changed or returned.
cv::Mat plainPicture(cv::Mat samples, Colours colours, Alpha alpha = Alpha::None);

/// For 8 or 16 bits of grey or RGB, with or without alpha.
cv::Mat plainPicture(cv::Mat samples);

} // namespace midashi

#pragma once

// The modes that read a cropped piece of text.

#include "core/project/project.h"

namespace midashi {

/// Reads a crop as `Headline`, `Numerals` or `Letters`, whichever way up it lies.
Reading readCrop(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                 const NumeralGuidance& guidance, const std::stop_token& stop);

} // namespace midashi

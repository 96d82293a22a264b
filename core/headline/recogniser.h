#pragma once

#include "core/reading/knowledge.h"
#include "core/reading/options.h"
#include "core/reading/reading.h"

namespace midashi {

/// Reads a picture of one headline, which may have several lines. The image is 8-bit grey or RGB.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Reading readHeadline(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options = {},
                     const std::stop_token& stop = {});

} // namespace midashi

#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// Reads a picture of one headline, which may have several lines. The image is 8-bit grey or RGB.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Reading readHeadline(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options = {},
                     const std::stop_token& stop = {});

} // namespace midashi

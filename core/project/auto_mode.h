#pragma once

#include "core/project/project.h"

namespace midashi {

/// Reads a crop as a headline, and anything that holds more than one as a page. Needs the networks.
Reading readCropOrPage(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                       const std::stop_token& stop);

} // namespace midashi

#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// Reads the fields of a title page by the class in `knowledge.layouts` that fits it best. Each line names its
/// field, and each author is a line. If no class fits, there are no lines and the filing names no class.
Reading readTitlePage(const cv::Mat& page, const Knowledge& knowledge, const ReadOptions& options = {},
                      const std::stop_token& stop = {});

} // namespace midashi

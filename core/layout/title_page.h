#pragma once

#include "core/reading/knowledge.h"
#include "core/reading/options.h"
#include "core/reading/reading.h"

namespace midashi {

/// Reads the fields of a title page by the class in `knowledge.layouts` that fits it best. Each line names its
/// field, and each author is a line. If no class fits, there are no lines and the filing names no class.
Reading readTitlePage(const cv::Mat& page, const Knowledge& knowledge, const ReadOptions& options = {},
                      const std::stop_token& stop = {});

} // namespace midashi

#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// Reads the fields of a title page by the first of the user's `knowledge.layouts` that fits it, or else by the title
/// model. Each line names its field, and each author is a line. A page without a title gives no lines and no class.
Reading readTitlePage(const cv::Mat& page, const Knowledge& knowledge, const ReadOptions& options = {},
                      const std::stop_token& stop = {});

} // namespace midashi

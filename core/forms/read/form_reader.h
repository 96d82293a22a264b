#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// Identifies which of `knowledge.forms` a scan is, upright or upside down, and reads its fields. Each line names its
/// field. If it is none of them, there are no lines and the filing names no class.
/// Needs the networks and the vocabulary. Throws Cancelled when stopped.
Reading readForm(const cv::Mat& scan, const Knowledge& knowledge, const ReadOptions& options = {},
                 const std::stop_token& stop = {});

} // namespace midashi

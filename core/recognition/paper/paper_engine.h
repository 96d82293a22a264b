#pragma once

// Sawaki & Hagita 1998 from end to end.

#include "core/dictionary/library.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"
#include "core/recognition/common/strip.h"

namespace midashi {

Reading readAsPublished(const cv::Mat1b& grey, const Library& library, const ReadOptions& options,
                        const std::stop_token& stop);

} // namespace midashi

#pragma once

// Sawaki & Hagita 1998 from end to end.

#include "core/dictionary/library.h"
#include "core/headline/strip.h"
#include "core/reading/options.h"
#include "core/reading/reading.h"

namespace midashi {

Reading readAsPublished(const cv::Mat1b& grey, const Library& library, const ReadOptions& options,
                        const std::stop_token& stop);

} // namespace midashi

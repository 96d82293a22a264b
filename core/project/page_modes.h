#pragma once

// The modes that read a whole page.

#include "core/layout/page_survey.h"
#include "core/project/project.h"

namespace midashi {

/// Reads a page as `Page`, `Text` or `Title`, whichever way up it lies.
Reading readWholePage(Mode mode, const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                      const ReadOptions& options, const std::stop_token& stop);

Rotation uprightRotation(const cv::Mat& page, const Glimpse& glimpse, const Networks& networks,
                         const std::stop_token& stop);

} // namespace midashi

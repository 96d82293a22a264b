#include "core/compat/headline_finder.h"

#include "core/pipeline/page_modes.h"

namespace midashi {

std::vector<LineFrame> findHeadlines(const cv::Mat& page, const Networks& networks, const std::stop_token& stop)
{
    const Knowledge knowledge{.networks = {std::shared_ptr<void>(), &networks}};
    return headlineFrames(page, knowledge, stop);
}

} // namespace midashi

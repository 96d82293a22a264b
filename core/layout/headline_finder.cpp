#include "core/layout/headline_finder.h"

#include "core/layout/page_reader.h"

namespace midashi {

std::vector<LineFrame> findHeadlines(const cv::Mat& page, const Networks& networks, const std::stop_token& stop)
{
    const Knowledge knowledge{.networks = {std::shared_ptr<void>(), &networks}};
    std::vector<LineFrame> frames;
    for (const Block& block : readBlocks(page, glimpseOf(page, networks, stop), knowledge, {}, stop))
        if (block.role == TextRole::Headline)
            std::ranges::transform(block.lines, std::back_inserter(frames), &PageLine::frame);
    return frames;
}

} // namespace midashi

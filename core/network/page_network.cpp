#include "core/network/page_network.h"

namespace midashi {

PageMaps PageNetwork::map(const cv::Mat1b& page) const
{
    // 32 would do, but every width has kernels of its own.
    const std::vector<cv::Mat1f> maps = m_network.maps(paddedToMultiple(page, 64));
    return {{{maps.at(0), maps.at(1)}, maps.at(2), maps.at(3)}, maps.at(4), maps.at(5), {maps.begin() + 6, maps.end()}};
}

} // namespace midashi

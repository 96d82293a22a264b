#include "core/network/finder_network.h"

namespace midashi {

LineMaps FinderNetwork::map(const cv::Mat& image) const
{
    const std::vector<cv::Mat1f> maps = m_network.maps(paddedToMultiple(image, 16));
    return {{maps.at(0), maps.at(1)}, maps.at(2), maps.at(3)};
}

} // namespace midashi

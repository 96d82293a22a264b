#include "core/network/form_network.h"

namespace midashi {

FormMaps FormNetwork::map(const cv::Mat1b& blank) const
{
    const std::vector<cv::Mat1f> maps = m_network.maps(paddedToMultiple(blank, 32));
    return {maps.at(0), maps.at(1), {maps.begin() + 2, maps.end()}};
}

} // namespace midashi

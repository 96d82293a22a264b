#include "core/network/numeral_network.h"

namespace midashi {

std::vector<cv::Mat1f> NumeralNetwork::map(const cv::Mat1b& field) const
{
    // A field of the usual length, since the contrast is standardised over all of it.
    constexpr int UsualWidth = 128;
    return m_network.maps(paddedToMultiple(field, 8, UsualWidth));
}

} // namespace midashi

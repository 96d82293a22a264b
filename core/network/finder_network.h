#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Finds the lines of a crop.
class FinderNetwork {
public:
    /// The em at which the log size is 0.
    static constexpr float Em = 24;

    explicit FinderNetwork(ModelFile& file) : m_network(file.take("finder")) {}

    LineMaps map(const cv::Mat& image) const;

private:
    PictureNetwork m_network;
};

} // namespace midashi

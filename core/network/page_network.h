#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Marks the lines of a page, their kinds, and its rules, pictures and tables.
class PageNetwork {
public:
    explicit PageNetwork(ModelFile& file) : m_network(file.take("pages")) {}

    PageMaps map(const cv::Mat1b& page) const;

private:
    PictureNetwork m_network;
};

} // namespace midashi

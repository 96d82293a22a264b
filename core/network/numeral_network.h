#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Marks the ink of a field of numerals, and which numeral each pixel belongs to.
class NumeralNetwork {
public:
    explicit NumeralNetwork(ModelFile& file) : m_network(file.take("numerals")) {}

    /// Its channels, at half the field's size or a little more; see FieldMaps.
    std::vector<cv::Mat1f> map(const cv::Mat1b& field) const;

private:
    PictureNetwork m_network;
};

} // namespace midashi

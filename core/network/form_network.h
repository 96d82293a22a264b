#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Marks the fields and labels of a blank form.
class FormNetwork {
public:
    explicit FormNetwork(ModelFile& file) : m_network(file.take("forms")) {}

    FormMaps map(const cv::Mat1b& blank) const;

private:
    PictureNetwork m_network;
};

} // namespace midashi

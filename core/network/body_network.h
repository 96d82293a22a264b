#pragma once

#include "core/network/outputs.h"
#include "core/network/picture_network.h"

namespace midashi {

/// Finds the plain letter in an ornamental one.
class BodyNetwork {
public:
    explicit BodyNetwork(ModelFile& file) : m_network(file.take("body")) {}

    /// Characters are about 56 pixels high, and the sides divide by 8.
    LetterBody map(const cv::Mat& lettering) const;

private:
    PictureNetwork m_network;
};

} // namespace midashi

#pragma once

#include "core/network/graph.h"

namespace midashi {

/// A feature pyramid's levels fit together only if the sides divide by its coarsest stride.
cv::Mat paddedToMultiple(const cv::Mat& image, int stride, int leastWidth = 0);

/// A network that takes a picture, either way up. A picture's shorter side takes few values, so it becomes the width.
class PictureNetwork {
public:
    explicit PictureNetwork(const std::vector<Layer>& layers);

    /// With `transpose`, the result has a row for each of the picture's columns.
    FeatureMaps run(const cv::Mat& image, bool transpose) const;
    /// The head's channels, upright.
    std::vector<cv::Mat1f> maps(const cv::Mat& image) const;

private:
    bool m_quantised;
    int m_planes;
    Graph m_upright;
    Graph m_transposed;
};

} // namespace midashi

#include "core/network/picture_network.h"

#include "core/image/colour.h"
#include "core/network/packed_planes.h"
#include "core/network/planes.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

FeatureMaps exactPlanes(const cv::Mat& image, int count, bool transpose)
{
    cv::Mat blob = networkInput(image);
    std::vector<cv::Mat> planes;
    for (int plane = 0; plane < count; ++plane) {
        const cv::Mat upright(image.size(), CV_32F, blob.ptr(0, plane));
        planes.push_back(transpose ? cv::Mat(upright.t()) : upright);
    }
    FeatureMaps maps(planes.front().size(), count, CV_32F);
    cv::Mat cells = maps.values().reshape(count);
    cv::merge(planes, cells);
    return maps;
}

} // namespace

cv::Mat paddedToMultiple(const cv::Mat& image, int stride, int leastWidth)
{
    const auto roundedUp = [stride](int side) { return (side + stride - 1) / stride * stride; };
    const cv::Size size(roundedUp(std::max(image.cols, leastWidth)), roundedUp(image.rows));
    if (size == image.size())
        return image;
    cv::Mat padded;
    cv::copyMakeBorder(image, padded, 0, size.height - image.rows, 0, size.width - image.cols,
                       cv::BORDER_CONSTANT | cv::BORDER_ISOLATED, edgeColour(image));
    return padded;
}

PictureNetwork::PictureNetwork(const std::vector<Layer>& layers)
    : m_quantised(layers.front().isQuantised()), m_planes(layers.front().inputs / (m_quantised ? BytesPerPlane : 1)),
      m_upright(layers, {}), m_transposed(transposed(layers), {})
{
}

FeatureMaps PictureNetwork::run(const cv::Mat& image, bool transpose) const
{
    return (transpose ? m_transposed : m_upright)
        .run((m_quantised ? packedPlanes : exactPlanes)(image, m_planes, transpose))
        .output;
}

std::vector<cv::Mat1f> PictureNetwork::maps(const cv::Mat& image) const
{
    const bool transpose = image.cols > image.rows;
    const FeatureMaps output = run(image, transpose);
    std::vector<cv::Mat1f> channels;
    cv::split(output.values().reshape(output.channels()), channels);
    if (transpose)
        for (cv::Mat1f& channel : channels)
            channel = channel.t();
    return channels;
}

} // namespace midashi

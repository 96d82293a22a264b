#include "core/network/form_network.h"

#include "core/image/resample.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

void appendMeans(std::vector<float>& features, const std::vector<cv::Mat1f>& embedding, const cv::Rect2f& box)
{
    const cv::Rect cells =
        clampedTo(embedding.front().size(), enclosing(cv::Rect2f(box.tl() / MapStride, box.br() / MapStride)));
    for (const cv::Mat1f& channel : embedding)
        features.push_back(static_cast<float>(cv::mean(channel(cells))[0]));
}

/// As link_geometry() in resources/recipes/models/forms.py.
void appendGeometry(std::vector<float>& features, const cv::Rect2f& field, const cv::Rect2f& label)
{
    constexpr float Unit = 10;
    for (const cv::Point2f lengths : {label.tl() - field.br(), field.tl() - label.br(), label.tl() - field.tl(),
                                      label.br() - field.br(), cv::Point2f(field.size()), cv::Point2f(label.size())})
        for (const float length : {lengths.x, lengths.y})
            features.push_back(std::copysign(std::log1p(std::abs(length) / Unit) / 2, length));
    const auto overlap = [](float start, float length, float otherStart, float otherLength) {
        const float shared = std::min(start + length, otherStart + otherLength) - std::max(start, otherStart);
        return std::max(shared, 0.F) / (std::min(length, otherLength) + 1);
    };
    features.push_back(overlap(field.x, field.width, label.x, label.width));
    features.push_back(overlap(field.y, field.height, label.y, label.height));
}

} // namespace

FormNetwork::FormNetwork(ModelFile& file) : m_mapper(file.take("forms")), m_linker(file.take("links"), Graph::Tiling())
{
}

FormMaps FormNetwork::map(const cv::Mat1b& blank) const
{
    return formMapsFrom(m_mapper.maps(paddedToMultiple(blank, 64)));
}

std::vector<float> FormNetwork::linkLogits(const FormMaps& maps, const cv::Rect2f& field,
                                           const std::vector<cv::Rect2f>& labels) const
{
    if (labels.empty())
        return {};
    std::vector<float> own;
    appendMeans(own, maps.embedding, field);
    std::vector<float> features;
    for (const cv::Rect2f& label : labels) {
        features.insert(features.end(), own.begin(), own.end());
        appendMeans(features, maps.embedding, label);
        appendGeometry(features, field, label);
    }
    const cv::Mat rows = cv::Mat(features).reshape(1, static_cast<int>(labels.size()));
    const FeatureMaps input({1, rows.rows}, rows.cols, CV_32F);
    rows.copyTo(input.values());
    const FeatureMaps output = m_linker.run(input).output;
    const cv::Mat1f logits = output.values();
    return {logits.begin(), logits.end()};
}

FormMaps formMapsFrom(const std::vector<cv::Mat1f>& channels)
{
    constexpr int FirstSide = 2;
    constexpr int FirstEmbedding = 6;
    return {channels.at(0),
            channels.at(1),
            {channels.begin() + FirstSide, channels.begin() + FirstEmbedding},
            {channels.begin() + FirstEmbedding, channels.end()}};
}

} // namespace midashi

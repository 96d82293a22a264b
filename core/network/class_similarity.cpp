#include "core/network/class_similarity.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

namespace midashi {

ClassSimilarity::ClassSimilarity(const Layer& classes, std::u32string_view labels)
    : m_classes(classes), m_mean(classes.inputs)
{
    std::vector<float> mean(classes.inputs);
    for (std::size_t output = 0; output < labels.size(); ++output) {
        m_outputs.emplace(labels[output], output);
        const std::vector<float> weights = centredWeightsOf(output);
        for (std::size_t i = 0; i < mean.size(); ++i)
            mean[i] += weights[i] / static_cast<float>(labels.size());
    }
    m_mean = std::move(mean);
}

float ClassSimilarity::between(char32_t first, char32_t second) const
{
    if (!m_outputs.contains(first) || !m_outputs.contains(second))
        return 0;
    const auto dot = [](const std::vector<float>& left, const std::vector<float>& right) {
        return std::transform_reduce(left.begin(), left.end(), right.begin(), 0.F);
    };
    const std::vector<float> one = centredWeightsOf(m_outputs.at(first));
    const std::vector<float> other = centredWeightsOf(m_outputs.at(second));
    return dot(one, other) / std::sqrt(dot(one, one) * dot(other, other) + 1e-12F);
}

std::vector<float> ClassSimilarity::centredWeightsOf(std::size_t output) const
{
    const char* stored = m_classes.weights.data() + output * m_classes.tapBytes();
    std::vector<float> weights(m_classes.inputs);
    if (m_classes.isQuantised())
        std::transform(stored, stored + weights.size(), weights.begin(), [scale = m_classes.scales[output]](char byte) {
            return static_cast<float>(static_cast<std::int8_t>(byte)) * scale;
        });
    else
        std::memcpy(weights.data(), stored, m_classes.tapBytes());
    std::ranges::transform(weights, m_mean, weights.begin(), std::minus());
    return weights;
}

} // namespace midashi

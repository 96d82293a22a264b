#pragma once

#include "core/network/model_file.h"

#include <unordered_map>

namespace midashi {

/// How alike characters look to the reader: the cosine between their classes' weights, less the mean of all classes.
class ClassSimilarity {
public:
    /// `classes` is the reader's last layer, which has an output for each label. It must outlive this.
    ClassSimilarity(const Layer& classes, std::u32string_view labels);

    /// About 0.8 for か and が, and 0 for unrelated characters and for those without a class.
    float between(char32_t first, char32_t second) const;

private:
    std::vector<float> centredWeightsOf(std::size_t output) const;

    const Layer& m_classes;
    std::unordered_map<char32_t, std::size_t> m_outputs;
    std::vector<float> m_mean;
};

} // namespace midashi

#pragma once

// Searches through the scores of thousands of classes, of which a handful matter.

#include <opencv2/core/mat.hpp>

#include <span>
#include <vector>

namespace midashi {

float highestOf(std::span<const float> scores);
std::vector<std::size_t> indicesAbove(std::span<const float> scores, float least);

/// For one row. Class 0 is "none", and classes far less likely than the best of the others get 0.
void softmax(const cv::Mat1f& logits, cv::Mat1f probabilities);

} // namespace midashi

#include "core/network/class_scores.h"

#include <opencv2/core/hal/intrin.hpp>

#include <algorithm>
#include <limits>

namespace midashi {
namespace {

constexpr std::size_t ScoresAtOnce = 16;

cv::v_float32x4 highestInBlock(const float* scores)
{
    const auto four = [scores](int index) { return cv::v_float32x4(cv::v_load(scores + 4 * index)); };
    return cv::v_max(cv::v_max(four(0), four(1)), cv::v_max(four(2), four(3)));
}

} // namespace

float highestOf(std::span<const float> scores)
{
    cv::v_float32x4 lanes = cv::v_setall_f32(std::numeric_limits<float>::lowest());
    for (; scores.size() >= ScoresAtOnce; scores = scores.subspan(ScoresAtOnce))
        lanes = cv::v_max(lanes, highestInBlock(scores.data()));
    float highest = cv::v_reduce_max(lanes);
    for (const float score : scores)
        highest = std::max(highest, score);
    return highest;
}

std::vector<std::size_t> indicesAbove(std::span<const float> scores, float least)
{
    std::vector<std::size_t> indices;
    const cv::v_float32x4 level = cv::v_setall_f32(least);
    for (std::size_t first = 0; first < scores.size(); first += ScoresAtOnce) {
        const std::size_t end = std::min(first + ScoresAtOnce, scores.size());
        if (end - first == ScoresAtOnce && !cv::v_check_any(highestInBlock(&scores[first]) > level))
            continue;
        for (std::size_t i = first; i < end; ++i)
            if (scores[i] > least)
                indices.push_back(i);
    }
    return indices;
}

void softmax(const cv::Mat1f& logits, cv::Mat1f probabilities)
{
    // Characters that are so much less likely than the best, which are nearly all, are not worth an exponential.
    constexpr float Negligible = 12;
    const std::span<const float> from(logits[0], logits.cols);
    const float best = highestOf(from.subspan(1));
    const float highest = std::max(best, from[0]);
    float* to = probabilities[0];
    std::fill_n(to, logits.cols, 0.F);
    float total = to[0] = std::exp(from[0] - highest);
    std::vector<std::size_t> likely = indicesAbove(from, best - Negligible);
    std::erase(likely, 0);
    for (const std::size_t i : likely)
        total += to[i] = std::exp(from[i] - highest);
    to[0] /= total;
    for (const std::size_t i : likely)
        to[i] /= total;
}

} // namespace midashi

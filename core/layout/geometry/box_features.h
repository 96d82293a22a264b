#pragma once

// What the order model's features and the table model's have in common. Lengths are in ems.

#include <opencv2/core/types.hpp>

#include <vector>

namespace midashi {

inline float squashed(float ems)
{
    return std::copysign(std::log1p(std::abs(ems)) / 2, ems);
}

inline float flag(bool value)
{
    return value ? 1 : 0;
}

/// The gaps either way, the offsets of the edges, and the overlap on each axis.
inline std::vector<float> relativePosition(const cv::Rect2f& first, const cv::Rect2f& second)
{
    const cv::Point2f overlap(std::min(first.br().x, second.br().x) - std::max(first.x, second.x),
                              std::min(first.br().y, second.br().y) - std::max(first.y, second.y));
    return {squashed(second.x - first.br().x),
            squashed(second.y - first.br().y),
            squashed(first.x - second.br().x),
            squashed(first.y - second.br().y),
            squashed(second.x - first.x),
            squashed(second.y - first.y),
            squashed(second.br().x - first.br().x),
            squashed(second.br().y - first.br().y),
            std::max(overlap.x, 0.F) / (std::min(first.width, second.width) + 0.01F),
            std::max(overlap.y, 0.F) / (std::min(first.height, second.height) + 0.01F)};
}

} // namespace midashi

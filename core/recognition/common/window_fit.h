#pragma once

#include "core/image/resample.h"

#include <array>

namespace midashi {

struct Fit {
    cv::Rect2f box;
    float score = 0;
};

/// Moves and stretches a box for as long as that raises `score(box)`, in steps that halve from `coarsest` to
/// `finest` pixels.
template <class Score>
Fit climb(const cv::Rect2f& box, float coarsest, float finest, const Score& score)
{
    constexpr int MostRounds = 4;
    // Changes of x, y, width and height.
    constexpr std::array<std::array<float, 4>, 4> Moves = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {-1, 0, 2, 0}, {0, -1, 0, 2}}};
    Fit best{box, score(box)};
    const auto improves = [&](const std::array<float, 4>& move, float step) {
        const cv::Rect2f& at = best.box;
        const cv::Rect2f moved(at.x + step * move[0], at.y + step * move[1], at.width + step * move[2],
                               at.height + step * move[3]);
        const float value = moved.width > 2 && moved.height > 2 ? score(moved) : best.score;
        const bool better = value > best.score;
        if (better)
            best = {moved, value};
        return better;
    };
    for (int halvings = 0; std::ldexp(coarsest, -halvings) >= finest; ++halvings) {
        const float step = std::ldexp(coarsest, -halvings);
        bool moved = true;
        for (int round = 0; round < MostRounds && moved; ++round) {
            moved = false;
            for (const auto& move : Moves)
                moved = improves(move, step) || improves(move, -step) || moved;
        }
    }
    return best;
}

} // namespace midashi

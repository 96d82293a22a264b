#pragma once

// The scale space of Omachi, Inoue & Aso, with its ridges and ravines. A surface is bright where there is ink.

#include <opencv2/core/mat.hpp>

#include <stop_token>
#include <vector>

namespace midashi {

/// The scales that are searched for ridges.
struct ScaleLadder {
    /// Variances t, rising.
    std::vector<float> scales;
    /// L is multiplied by t to this power. Eq. 2's kernel amounts to 1/2. With 1, a bar's strength no longer depends
    /// on its width, and is greatest where t is the square of half that width.
    float normalisation = 0.5F;

    /// t = first, first + 1, ... last, as published.
    static ScaleLadder everyScale(float first, float last, float normalisation);
    /// `count` scales in geometric progression.
    static ScaleLadder geometric(float first, float last, int count, float normalisation);
};

/// The surface at one scale.
struct ScaleSlice {
    /// L(x, y; t) of eq. 1, with a unit-sum kernel.
    cv::Mat1f brightness;
    /// S of eq. 4, normalised.
    cv::Mat1f strength;
    /// 255 where eq. 3 holds, and where eq. 6 does.
    cv::Mat1b ridges;
    cv::Mat1b ravines;
};

/// Both are 0 off the ridges.
struct Ridges {
    cv::Mat1f strength;
    cv::Mat1f scale;
};

/// Eq. 1. The area outside the picture counts as background.
cv::Mat1f blurredTo(const cv::Mat& surface, float scale);

ScaleSlice sliceAt(const cv::Mat1b& surface, float scale, float normalisation);

/// The pixels that satisfy eqs. 3 and 5 at some scale. Each scale is blurred from the previous one, and only three are
/// held in memory. With `openEnded`, a strength that still rises at either end of the scale range counts as a maximum.
Ridges findRidges(const cv::Mat1b& surface, const ScaleLadder& ladder, bool openEnded,
                  const std::stop_token& stop = {});

/// 255 on the strongest `theta` of the ridge pixels.
cv::Mat1b strongest(const Ridges& ridges, float theta);

/// S at one pixel for each scale of the ladder.
std::vector<float> strengthOverScale(const cv::Mat1b& surface, cv::Point pixel, const ScaleLadder& ladder);

/// Section III-D: adds the ravines at `firstScale`, then at half that, `rounds` times in all.
cv::Mat1b withRavines(const cv::Mat1b& lines, float firstScale, int rounds);

} // namespace midashi

#include "core/structure/scale_space.h"

#include "core/image/pixels.h"
#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/support/statistics.h"

#include <opencv2/core/hal/intrin.hpp>
#include <opencv2/imgproc.hpp>

#include <cstring>
#include <numbers>

namespace midashi {
namespace {

/// Fainter than this, an 8-bit picture would be blank paper.
constexpr float LeastBrightness = 1;
/// A fainter ravine runs through a letter's counter, and not through a gap in a stroke.
constexpr float LeastRavineBrightness = 10;
/// Curvature below this is rounding error.
constexpr float LeastCurvature = 1e-3F;

using Floats = cv::v_float32x4;
constexpr int Lanes = Floats::nlanes;

/// For four adjacent pixels. The last two are masks.
struct Relief {
    Floats strength;
    Floats ridge;
    Floats ravine;
};

/// p and q take four axes, which are the paper's eight directions.
Relief reliefAt(const float* pixels, std::ptrdiff_t row, float factor)
{
    const auto all = [](float value) { return Floats(cv::v_setall_f32(value)); };
    const Floats here = cv::v_load(pixels);
    struct Axis {
        Floats curvature;
        Floats higher;
        Floats lower;
    };
    const auto axis = [&](std::ptrdiff_t step, float weight) {
        const Floats before = cv::v_load(pixels - step);
        const Floats after = cv::v_load(pixels + step);
        return Axis{(after + before - (here + here)) * all(weight), cv::v_max(before, after), cv::v_min(before, after)};
    };
    const std::array axes = {axis(1, 1), axis(row + 1, 0.5F), axis(row, 1), axis(row - 1, 0.5F)};
    Axis p = axes[0];
    Floats q = axes[2].curvature;
#pragma GCC unroll 3
    for (std::size_t i = 1; i < axes.size(); ++i) {
        const Floats sharper = cv::v_abs(axes[i].curvature) > cv::v_abs(p.curvature);
        p = {cv::v_select(sharper, axes[i].curvature, p.curvature), cv::v_select(sharper, axes[i].higher, p.higher),
             cv::v_select(sharper, axes[i].lower, p.lower)};
        q = cv::v_select(sharper, axes[(i + 2) % 4].curvature, q);
    }
    const Floats lit = here >= all(LeastBrightness);
    const Floats difference = (p.curvature - q) & lit;
    return {all(factor) * difference * difference, lit & (p.curvature < all(-LeastCurvature)) & (here >= p.higher),
            lit & (p.curvature > all(LeastCurvature)) & (here <= p.lower)};
}

void storeMask(const Floats& mask, uchar* pixels)
{
    const cv::v_int16x8 halves = cv::v_pack(cv::v_reinterpret_as_s32(mask), cv::v_reinterpret_as_s32(mask));
    const int bytes = cv::v_reinterpret_as_s32(cv::v_pack(halves, halves)).get0();
    std::memcpy(pixels, &bytes, Lanes);
}

void describe(ScaleSlice& slice, float scale, float normalisation)
{
    const cv::Mat1f& surface = slice.brightness;
    const float factor = 2 * std::numbers::pi_v<float> * std::pow(scale, 2 * normalisation);
    slice.strength = cv::Mat1f::zeros(surface.size());
    slice.ridges = cv::Mat1b::zeros(surface.size());
    slice.ravines = cv::Mat1b::zeros(surface.size());
    const int last = surface.cols - 1 - Lanes;
    for (int y = 1; y + 1 < surface.rows && last > 0; ++y) {
        for (int start = 1; start < last + Lanes; start += Lanes) {
            const int x = std::min(start, last);
            const Relief relief = reliefAt(surface[y] + x, static_cast<std::ptrdiff_t>(surface.step1()), factor);
            cv::v_store(slice.strength[y] + x, relief.strength);
            storeMask(relief.ridge, slice.ridges[y] + x);
            storeMask(relief.ravine, slice.ravines[y] + x);
        }
    }
}

ScaleSlice sliceOf(cv::Mat1f brightness, float scale, float normalisation)
{
    ScaleSlice slice{std::move(brightness)};
    describe(slice, scale, normalisation);
    return slice;
}

} // namespace

ScaleLadder ScaleLadder::everyScale(float first, float last, float normalisation)
{
    ScaleLadder ladder{{}, normalisation};
    for (int step = 0; first + static_cast<float>(step) <= last; ++step)
        ladder.scales.push_back(first + static_cast<float>(step));
    return ladder;
}

ScaleLadder ScaleLadder::geometric(float first, float last, int count, float normalisation)
{
    ScaleLadder ladder{{first}, normalisation};
    for (int step = 1; step < count && last > first; ++step)
        ladder.scales.push_back(first *
                                std::pow(last / first, static_cast<float>(step) / static_cast<float>(count - 1)));
    return ladder;
}

cv::Mat1f blurredTo(const cv::Mat& surface, float scale)
{
    cv::Mat1f blurred;
    surface.convertTo(blurred, CV_32F);
    cv::GaussianBlur(blurred, blurred, {}, std::sqrt(scale), 0, cv::BORDER_CONSTANT);
    return blurred;
}

ScaleSlice sliceAt(const cv::Mat1b& surface, float scale, float normalisation)
{
    return sliceOf(blurredTo(surface, scale), scale, normalisation);
}

Ridges findRidges(const cv::Mat1b& surface, const ScaleLadder& ladder, bool openEnded, const std::stop_token& stop)
{
    const std::vector<float>& scales = ladder.scales;
    Ridges ridges{cv::Mat1f::zeros(surface.size()), cv::Mat1f::zeros(surface.size())};
    if (scales.empty())
        return ridges;
    const cv::Mat1f beyond(surface.size(), openEnded ? 0 : std::numeric_limits<float>::max());
    cv::Mat1f finer = beyond;
    ScaleSlice slice = sliceAt(surface, scales.front(), ladder.normalisation);
    for (std::size_t i = 0; i < scales.size(); ++i) {
        throwIfCancelled(stop);
        ScaleSlice coarser{{}, beyond};
        if (i + 1 < scales.size())
            coarser =
                sliceOf(blurredTo(slice.brightness, scales[i + 1] - scales[i]), scales[i + 1], ladder.normalisation);
        for (const cv::Point pixel : pixelsOf(slice.ridges)) {
            const float strength = slice.strength(pixel);
            if (strength > std::max(finer(pixel), ridges.strength(pixel)) && strength >= coarser.strength(pixel)) {
                ridges.strength(pixel) = strength;
                ridges.scale(pixel) = scales[i];
            }
        }
        finer = slice.strength;
        slice = std::move(coarser);
    }
    return ridges;
}

cv::Mat1b strongest(const Ridges& ridges, float theta)
{
    std::vector<float> strengths;
    const cv::Mat1b onRidge = ridges.strength > 0;
    std::ranges::transform(pixelsOf(onRidge), std::back_inserter(strengths),
                           [&](cv::Point pixel) { return ridges.strength(pixel); });
    return (ridges.strength >= quantile(std::move(strengths), 1 - theta)) & onRidge;
}

std::vector<float> strengthOverScale(const cv::Mat1b& surface, cv::Point pixel, const ScaleLadder& ladder)
{
    std::vector<float> strengths;
    for (const float scale : ladder.scales) {
        const cv::Rect reach = grown({pixel, cv::Size(1, 1)}, cvCeil(4 * std::sqrt(scale)) + 2) & boundsOf(surface);
        strengths.push_back(reach.contains(pixel)
                                ? sliceAt(surface(reach), scale, ladder.normalisation).strength(pixel - reach.tl())
                                : 0);
    }
    return strengths;
}

cv::Mat1b withRavines(const cv::Mat1b& lines, float firstScale, int rounds)
{
    cv::Mat1b joined = lines.clone();
    for (int round = 0; round < rounds; ++round) {
        const ScaleSlice slice = sliceAt(joined, std::ldexp(firstScale, -round), 0);
        joined |= slice.ravines & (slice.brightness > LeastRavineBrightness);
    }
    return joined;
}

} // namespace midashi

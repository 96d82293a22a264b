#include "core/structure/scale_space.h"

#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

#include <numbers>

namespace midashi {
namespace {

/// Fainter than this, an 8-bit picture would be blank paper.
constexpr float LeastBrightness = 1;
/// A ravine that is fainter runs through a counter, and not through a gap.
constexpr float LeastRavineBrightness = 10;
/// Curvature below this is rounding error.
constexpr float LeastCurvature = 1e-3F;

/// p and q take four axes, which are the paper's eight directions.
void describe(ScaleSlice& slice, float scale, float normalisation)
{
    const cv::Mat1f& surface = slice.brightness;
    const float factor = 2 * std::numbers::pi_v<float> * std::pow(scale, 2 * normalisation);
    slice.strength = cv::Mat1f::zeros(surface.size());
    slice.ridges = cv::Mat1b::zeros(surface.size());
    slice.ravines = cv::Mat1b::zeros(surface.size());
    const auto row = static_cast<std::ptrdiff_t>(surface.step1());
    const std::array<std::ptrdiff_t, 4> steps = {1, row + 1, row, row - 1};
    for (int y = 1; y + 1 < surface.rows; ++y) {
        for (int x = 1; x + 1 < surface.cols; ++x) {
            const float* here = surface[y] + x;
            if (*here < LeastBrightness)
                continue;
            std::array<float, 4> curvature{};
            std::size_t p = 0;
            for (std::size_t axis = 0; axis < steps.size(); ++axis) {
                curvature[axis] = (here[steps[axis]] + here[-steps[axis]] - 2 * *here) * (axis % 2 == 0 ? 1 : 0.5F);
                p = std::abs(curvature[axis]) > std::abs(curvature[p]) ? axis : p;
            }
            const float difference = curvature[p] - curvature[(p + 2) % 4];
            const float before = here[-steps[p]];
            const float after = here[steps[p]];
            slice.strength(y, x) = factor * difference * difference;
            if (curvature[p] < -LeastCurvature && *here >= std::max(before, after))
                slice.ridges(y, x) = 255;
            else if (curvature[p] > LeastCurvature && *here <= std::min(before, after))
                slice.ravines(y, x) = 255;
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
        std::vector<cv::Point> pixels;
        cv::findNonZero(slice.ridges, pixels);
        for (const cv::Point pixel : pixels) {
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
    std::copy_if(ridges.strength.begin(), ridges.strength.end(), std::back_inserter(strengths),
                 [](float strength) { return strength > 0; });
    return (ridges.strength >= quantile(std::move(strengths), 1 - theta)) & (ridges.strength > 0);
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

#include "core/recognition/sc/band_finder.h"

#include "core/image/resample.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace midashi {
namespace {

/// The picture is reduced to this many pixels across the lines.
constexpr int WorkingBreadth = 96;
constexpr int MostWorkingLength = 4000;
constexpr float MostSlope = 0.16F;
/// Less variation than this, in grey levels, is paper.
constexpr float LeastActivity = 1.2F;
/// In pixels.
constexpr float SmallestEm = 7;
/// Kanji fill this much of the em.
constexpr float InkShare = 0.92F;

/// How strongly each place differs from its surroundings along the line. Lines run along x.
cv::Mat1f activityOf(const cv::Mat1b& small, double blur)
{
    cv::Mat1f smooth;
    small.convertTo(smooth, CV_32F);
    cv::GaussianBlur(smooth, smooth, {}, blur * 1.3, blur * 0.7);
    cv::Mat1f surroundings;
    cv::blur(smooth, surroundings, {WorkingBreadth / 3 + 1, 1});
    return cv::abs(smooth - surroundings);
}

/// Means along sheared rows, through the middle column, of the columns from `first` up to `last`.
std::vector<float> shearedProfile(const cv::Mat1f& activity, float slope, int first, int last)
{
    constexpr int Chunk = 16;
    std::vector<float> profile(activity.rows);
    std::vector<float> weights(activity.rows, 1e-3F);
    for (int x = first; x < last; x += Chunk) {
        const int width = std::min(Chunk, last - x);
        const int shift = cvRound(slope * static_cast<float>(2 * x + width - activity.cols) / 2);
        for (int y = std::max(0, -shift); y < std::min(activity.rows, activity.rows - shift); ++y) {
            profile[y] += std::accumulate(&activity(y + shift, x), &activity(y + shift, x) + width, 0.F);
            weights[y] += static_cast<float>(width);
        }
    }
    std::ranges::transform(profile, weights, profile.begin(), std::divides());
    return profile;
}

/// The shear at which the profile has the steepest edges. A level line is preferred unless another is clearly better.
float slopeOf(const cv::Mat1f& activity)
{
    const float step = std::max(1.5F / static_cast<float>(activity.cols), 0.002F);
    const int steps = cvFloor(
        std::min(MostSlope, 0.7F * static_cast<float>(activity.rows) / static_cast<float>(activity.cols)) / step);
    float best = 0;
    float sharpest = 0;
    for (int i = -steps; i <= steps; ++i) {
        const float slope = static_cast<float>(i) * step;
        const std::vector<float> profile = shearedProfile(activity, slope, 0, activity.cols);
        float sharpness = 0;
        for (std::size_t y = 3; y < profile.size(); ++y)
            sharpness += (profile[y] - profile[y - 3]) * (profile[y] - profile[y - 3]);
        sharpness *= i == 0 ? 1.1F : 1;
        if (sharpness > sharpest) {
            sharpest = sharpness;
            best = slope;
        }
    }
    return best;
}

/// The bands of a profile, at each level from which it has one that is new.
void addBands(const std::vector<float>& profile, std::vector<Band>& bands)
{
    const float floor = quantile(profile, 0.04F);
    const float peak = quantile(profile, 0.95F);
    if (peak - floor < LeastActivity)
        return;
    for (const float share : {0.3F, 0.14F, 0.5F})
        for (const Band& band : runsAbove(profile, floor + share * (peak - floor)))
            bands.push_back(band);
}

bool alike(const LineFrame& first, const LineFrame& second)
{
    const float distance = std::abs((first.middle() - second.middle()).dot(first.across()));
    return distance + std::abs(first.size - second.size) / 2 < 0.13F * first.size;
}

} // namespace

std::vector<LineFrame> guessLines(const cv::Mat1b& grey, const Profiles& profiles)
{
    const Direction direction = profiles.direction;
    const cv::Point2f extent = oriented(cv::Point(grey.size()), direction);
    const float scale = std::min(WorkingBreadth / extent.y, MostWorkingLength / extent.x);
    cv::Mat1b small = resampled(grey, scaledSize(grey.size(), scale, scale));
    if (isVertical(direction))
        small = small.t();

    const cv::Mat1f activity = activityOf(small, 1.8);
    const float slope = slopeOf(activity);
    std::vector<Band> bands;
    addBands(shearedProfile(activity, slope, 0, small.cols), bands);
    // A short second line stands out only where it is.
    addBands(shearedProfile(activity, slope, 0, small.cols / 2 + 1), bands);
    addBands(shearedProfile(activityOf(small, 0.7), slope, 0, small.cols), bands);

    std::vector<LineFrame> frames;
    const auto add = [&](const Band& band, float bandSlope) {
        LineFrame frame = frameOfBand(band, grey.size(), direction, bandSlope);
        frame.size /= InkShare;
        const bool plausible = frame.size >= std::max(SmallestEm, extent.y / 9) && frame.size < 1.6F * extent.x;
        if (plausible && std::ranges::none_of(frames, [&](const LineFrame& other) { return alike(other, frame); }))
            frames.push_back(frame);
    };
    for (const Band& band : bands)
        add({band.start / scale, band.end / scale}, slope);
    for (const Band& band : profiles.bands)
        add(band, 0);
    return frames;
}

} // namespace midashi

#include "core/image/skew.h"

#include "core/image/colour.h"
#include "core/image/pixels.h"
#include "core/image/quick_resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

constexpr double Degree = CV_PI / 180;

/// Points on thin dark strokes, each jittered within its pixel so that the grid does not favour 0 degrees.
std::vector<cv::Point2f> strokePoints(const cv::Mat1b& grey)
{
    constexpr std::size_t Enough = 30000;
    cv::Mat1b strokes;
    cv::morphologyEx(grey, strokes, cv::MORPH_BLACKHAT, cv::Mat1b::ones(7, 7));
    const std::vector<cv::Point> pixels = pixelsOf(strokes > std::max(automaticLevel(strokes), 20));
    cv::RNG random(1);
    std::vector<cv::Point2f> points;
    for (const cv::Point pixel : pixels)
        if (random.uniform(0, static_cast<int>(pixels.size())) < static_cast<int>(Enough))
            points.push_back(cv::Point2f(pixel) + cv::Point2f(random.uniform(0.F, 1.F), random.uniform(0.F, 1.F)));
    return points;
}

/// The sharpness of the points' horizontal and vertical projection profiles at this angle.
double sharpness(const std::vector<cv::Point2f>& points, double degrees, int side)
{
    double squares = 0;
    for (const std::vector<int>& counts : projectionProfiles(points, degrees, 1, 1.5F * static_cast<float>(side)))
        for (const double count : counts)
            squares += count * count;
    return squares;
}

cv::Mat scaledTo(const cv::Mat& page, int longerSide)
{
    const double scale = static_cast<double>(longerSide) / std::max(page.cols, page.rows);
    return quicklyResampled(page, scaledSize(page.size(), scale, scale));
}

} // namespace

cv::Rect2f Straightened::inInput(const cv::Rect2f& box) const
{
    return boxAround(inInput(centreOf(box)), box.width * scale(), box.height * scale());
}

std::array<std::vector<int>, 2> projectionProfiles(const std::vector<cv::Point2f>& points, double degrees, float bin,
                                                   float reach)
{
    const float cosine = static_cast<float>(std::cos(degrees * Degree)) / bin;
    const float sine = static_cast<float>(std::sin(degrees * Degree)) / bin;
    const int origin = cvCeil(reach / bin);
    std::array<std::vector<int>, 2> profiles;
    profiles.fill(std::vector<int>(2 * static_cast<std::size_t>(origin)));
    for (const cv::Point2f point : points) {
        ++profiles[0][origin + cvFloor(point.y * cosine - point.x * sine)];
        ++profiles[1][origin + cvFloor(point.x * cosine + point.y * sine)];
    }
    return profiles;
}

float skewOf(const cv::Mat& page)
{
    constexpr int Side = 1200;
    constexpr std::size_t FewestPoints = 200;
    const std::vector<cv::Point2f> points = strokePoints(toGrey(scaledTo(page, Side)));
    double best = 0;
    if (points.size() < FewestPoints)
        return 0;
    for (const auto& [step, steps] : {std::pair(0.2, 50), std::pair(0.02, 10)}) {
        const double centre = best;
        double sharpest = 0;
        for (int i = -steps; i <= steps; ++i) {
            if (const double found = sharpness(points, centre + i * step, Side); found > sharpest) {
                sharpest = found;
                best = centre + i * step;
            }
        }
    }
    return static_cast<float>(best);
}

Straightened straightened(const cv::Mat& page, int longerSide)
{
    constexpr float Negligible = 0.07F;
    const cv::Mat scaled = scaledTo(page, longerSide);
    const float scale = static_cast<float>(std::max(page.cols, page.rows)) / static_cast<float>(longerSide);
    const float degrees = skewOf(scaled);
    if (std::abs(degrees) < Negligible)
        return {scaled, {scale, 0, 0, 0, scale, 0}};
    const cv::Point2f middle = centreOf(boundsOf(scaled));
    const cv::Size size = cv::RotatedRect(middle, scaled.size(), degrees).boundingRect().size();
    const auto cosine = static_cast<float>(std::cos(degrees * Degree));
    const auto sine = static_cast<float>(std::sin(degrees * Degree));
    const cv::Point2f corner = middle - cv::Point2f(cv::Matx22f(cosine, -sine, sine, cosine) * cv::Point2f(size) / 2);
    const cv::Matx23f toScaled(cosine, -sine, corner.x, sine, cosine, corner.y);
    Straightened level{{}, toScaled * scale};
    cv::warpAffine(scaled, level.image, toScaled, size, cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT,
                   edgeColour(scaled));
    return level;
}

} // namespace midashi

#include "core/layout/geometry/sheets.h"

#include "core/image/colour.h"
#include "core/image/pixels.h"
#include "core/image/quick_resample.h"
#include "core/image/skew.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace midashi {
namespace {

/// The picture is looked at with its longer side at this many pixels, and divided into cells of that many.
constexpr int WorkingSide = 1000;
constexpr int ClusterCell = 8;
/// The least difference of angles that makes two sheets, in degrees, and the least share of the print that makes one.
constexpr float LeastSheetAngle = 2;
constexpr double LeastSheetShare = 0.12;

struct Cluster {
    std::vector<cv::Point2f> points;
    float degrees = 0;
    /// The sharpness at that angle over the median at all angles.
    double contrast = 0;
};

/// How abruptly the points' projection profiles change, along the axis where they do so most.
double profileSharpness(const std::vector<cv::Point2f>& points, float degrees, float bin)
{
    const std::array<std::vector<int>, 2> profiles = projectionProfiles(points, degrees, bin, 1.5F * WorkingSide);
    std::array<double, 2> sharpness{};
    for (std::size_t axis = 0; axis < 2; ++axis)
        for (std::size_t i = 2; i < profiles[axis].size(); ++i)
            sharpness[axis] += std::pow(profiles[axis][i] - profiles[axis][i - 2], 2);
    return std::max(sharpness[0], sharpness[1]);
}

void measureAngle(Cluster& cluster)
{
    constexpr std::size_t Enough = 12000;
    cv::RNG random(1);
    std::vector<cv::Point2f> sample;
    // Jittered, so that the pixel grid favours no angle.
    for (const cv::Point2f point : cluster.points)
        if (random.uniform(0, static_cast<int>(cluster.points.size())) < static_cast<int>(Enough))
            sample.push_back(point + cv::Point2f(random.uniform(0.F, 1.F), random.uniform(0.F, 1.F)));
    cluster.degrees = 0;
    for (const auto& [step, steps] : {std::pair(0.75F, 60), std::pair(0.1F, 6)}) {
        std::vector<double> scores;
        for (int i = -steps; i <= steps; ++i)
            scores.push_back(profileSharpness(sample, cluster.degrees + static_cast<float>(i) * step, 1 + step));
        const auto best = std::ranges::max_element(scores);
        cluster.degrees += static_cast<float>(best - scores.begin() - steps) * step;
        const double highest = *best;
        std::ranges::nth_element(scores, scores.begin() + steps);
        cluster.contrast = std::max(cluster.contrast, highest / (scores[steps] + 1));
    }
}

/// The points on edges, grouped by the blank space between them, the largest group first.
std::vector<Cluster> clustersOn(const cv::Mat1b& grey)
{
    constexpr int LeastEdge = 24;
    cv::Mat1b edges;
    cv::morphologyEx(grey, edges, cv::MORPH_GRADIENT, cv::Mat1b::ones(2, 2));
    const std::vector<cv::Point> pixels = pixelsOf(edges > std::max(automaticLevel(edges), LeastEdge));
    const auto cellOf = [](cv::Point pixel) { return cv::Point(pixel.x / ClusterCell, pixel.y / ClusterCell); };
    cv::Mat1b inked = cv::Mat1b::zeros(grey.rows / ClusterCell + 1, grey.cols / ClusterCell + 1);
    for (const cv::Point pixel : pixels)
        inked(cellOf(pixel)) = 255;
    cv::dilate(inked, inked, cv::Mat1b::ones(2, 2));
    cv::Mat1i labels;
    std::vector<Cluster> clusters(cv::connectedComponents(inked, labels));
    for (const cv::Point pixel : pixels)
        clusters[labels(cellOf(pixel))].points.emplace_back(pixel);
    std::erase_if(clusters, [](const Cluster& cluster) { return cluster.points.empty(); });
    std::ranges::stable_sort(clusters, std::greater(), [](const Cluster& cluster) { return cluster.points.size(); });
    return clusters;
}

std::vector<cv::Point2f> hullOf(const std::vector<cv::Point2f>& points)
{
    std::vector<cv::Point2f> hull;
    cv::convexHull(points, hull);
    return hull;
}

/// The large clusters of lines, joined by their angles. They are taken out of `clusters`.
std::vector<Cluster> takeSheets(std::vector<Cluster>& clusters, std::size_t points)
{
    // A photograph has no angle at which its profile is much sharper.
    constexpr double LeastContrast = 3;
    constexpr double LeastClusterShare = 0.04;
    std::vector<Cluster> sheets;
    for (Cluster& cluster : clusters) {
        if (static_cast<double>(cluster.points.size()) < LeastClusterShare * static_cast<double>(points))
            break;
        measureAngle(cluster);
        if (cluster.contrast < LeastContrast)
            continue;
        auto same = std::ranges::find_if(
            sheets, [&](const Cluster& sheet) { return std::abs(sheet.degrees - cluster.degrees) < LeastSheetAngle; });
        if (same == sheets.end())
            same = sheets.insert(same, {{}, cluster.degrees});
        std::ranges::copy(std::exchange(cluster.points, {}), std::back_inserter(same->points));
    }
    return sheets;
}

bool lieApart(const std::vector<Cluster>& sheets, std::size_t points)
{
    for (auto sheet = sheets.begin(); sheet != sheets.end(); ++sheet) {
        std::vector<cv::Point2f> common;
        const auto overlaps = [&](const Cluster& other) {
            return cv::intersectConvexConvex(hullOf(sheet->points), hullOf(other.points), common) > 0;
        };
        if (static_cast<double>(sheet->points.size()) < LeastSheetShare * static_cast<double>(points) ||
            std::any_of(sheets.begin(), sheet, overlaps))
            return false;
    }
    return true;
}

} // namespace

std::vector<Sheet> sheetsOn(const cv::Mat1b& picture)
{
    constexpr std::size_t FewestPoints = 500;
    const float scale = std::min(1.F, static_cast<float>(WorkingSide) / std::max(picture.cols, picture.rows));
    std::vector<Cluster> clusters = clustersOn(quicklyResampled(picture, scaledSize(picture.size(), scale, scale)));
    Cluster whole;
    for (const Cluster& cluster : clusters)
        std::ranges::copy(cluster.points, std::back_inserter(whole.points));
    if (whole.points.size() < FewestPoints)
        return {};
    std::vector<Cluster> groups = takeSheets(clusters, whole.points.size());
    if (groups.size() < 2 || !lieApart(groups, whole.points.size())) {
        measureAngle(whole);
        groups = {std::move(whole)};
        clusters.clear();
    }
    std::vector<Sheet> sheets;
    sheets.reserve(groups.size());
    for (const Cluster& group : groups)
        sheets.push_back({hullOf(group.points), group.degrees});
    for (const Cluster& rest : clusters) {
        if (rest.points.empty())
            continue;
        const auto nearest = std::ranges::max_element(sheets, {}, [&](const Sheet& sheet) {
            return cv::pointPolygonTest(sheet.hull, rest.points.front(), true);
        });
        std::ranges::copy(rest.points, std::back_inserter(groups[nearest - sheets.begin()].points));
    }
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        sheets[i].hull = hullOf(groups[i].points);
        for (cv::Point2f& point : sheets[i].hull)
            point /= scale;
    }
    return sheets;
}

} // namespace midashi

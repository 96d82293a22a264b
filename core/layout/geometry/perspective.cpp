#include "core/layout/geometry/perspective.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// A page whose lines and margins nowhere slope by more than this is left as it is.
constexpr float NegligibleSlope = 0.03F;
/// In ems.
constexpr float ShortestUsefulLine = 6;
constexpr std::size_t FewestSegments = 8;

/// A stretch of a line or a margin: its middle, with x along it, and dy/dx.
struct Segment {
    cv::Point2f middle;
    float slope;
};

/// Straight lines through one point, which is (1, slope, convergence) in homogeneous coordinates.
struct Pencil {
    float slope = 0;
    float convergence = 0;

    float errorOf(const Segment& segment) const { return segment.slope - slope - convergence * leverOf(segment); }
    static float leverOf(const Segment& segment) { return segment.slope * segment.middle.x - segment.middle.y; }
};

/// Iteratively reweighted least squares with a shrinking tolerance, since indents and ragged ends are outliers.
std::optional<Pencil> fitPencil(const std::vector<Segment>& segments)
{
    constexpr float FinalTolerance = 0.012F;
    // Keeps a single margin from being taken for converging ones.
    constexpr float Stiffness = 0.02F;
    Pencil pencil{medianOf(segments, &Segment::slope)};
    for (const float tolerance : {0.1F, 0.06F, 0.04F, 0.025F, 0.018F, FinalTolerance, FinalTolerance}) {
        cv::Matx22f normal(1e-3F, 0, 0, 0);
        cv::Vec2f moments;
        for (const Segment& segment : segments) {
            const float weight = std::pow(1 + std::pow(pencil.errorOf(segment) / tolerance, 2.F), -2.F);
            const cv::Vec2f terms(1, Pencil::leverOf(segment));
            normal += weight * terms * terms.t();
            moments += weight * segment.slope * terms;
        }
        normal(1, 1) += Stiffness * normal(0, 0);
        const cv::Vec2f solution = normal.solve(moments, cv::DECOMP_LU);
        pencil = {solution[0], solution[1]};
    }
    const auto agreeing = static_cast<std::size_t>(std::ranges::count_if(
        segments, [&](const Segment& segment) { return std::abs(pencil.errorOf(segment)) < 1.5F * FinalTolerance; }));
    return agreeing >= FewestSegments && 3 * agreeing > segments.size() ? std::optional(pencil) : std::nullopt;
}

/// From the starts of lines to those of the lines a few further on, and likewise their ends. x is across the lines.
std::vector<Segment> marginsOf(const std::vector<LineFrame>& lines, float unit)
{
    // In ems across the lines.
    constexpr float Nearest = 6;
    constexpr float Furthest = 12;
    constexpr float SteepestMargin = 0.25F;
    const BoxIndex index = indexOf(lines, [](const LineFrame& line) { return surroundings(line); });
    std::vector<Segment> margins;
    for (const LineFrame& line : lines) {
        for (const auto end : {&LineFrame::start, &LineFrame::end}) {
            const cv::Point2f from = line.*end;
            const float reach = Furthest * line.size;
            for (const std::size_t i : index.touching({from.x - reach / 4, from.y, reach / 2, reach})) {
                const cv::Point2f step = lines[i].*end - from;
                const cv::Point2f middle = (from + step / 2) / unit;
                if (step.y > Nearest * line.size && std::abs(step.x) < SteepestMargin * step.y)
                    margins.push_back({{middle.y, middle.x}, step.x / step.y});
            }
        }
    }
    return margins;
}

} // namespace

std::optional<cv::Matx33f> perspectiveCorrection(const std::vector<LineFrame>& lines)
{
    float vertical = 0;
    for (const LineFrame& line : lines)
        vertical += isVertical(line.direction) ? line.length() : -line.length();
    const Direction direction = vertical > 0 ? Direction::Vertical : Direction::Horizontal;
    // From here on x is along the lines, and the origin is the middle of the text.
    std::vector<LineFrame> level;
    cv::Rect2f bounds;
    for (const LineFrame& line : lines) {
        if (line.direction == direction && line.length() > ShortestUsefulLine * line.size) {
            level.push_back(
                {Direction::Horizontal, oriented(line.start, direction), oriented(line.end, direction), line.size});
            bounds |= surroundings(level.back());
        }
    }
    const cv::Point2f origin = centreOf(bounds);
    const float unit = std::max(bounds.width, bounds.height) / 2;
    std::vector<Segment> segments;
    for (LineFrame& line : level) {
        line.start -= origin;
        line.end -= origin;
        segments.push_back({line.middle() / unit, line.along().y / line.along().x});
    }
    const std::optional<Pencil> along = fitPencil(segments);
    if (!along)
        return {};
    const Pencil across = fitPencil(marginsOf(level, unit)).value_or(Pencil{-along->slope});
    if (std::max(std::abs(along->slope) + std::abs(along->convergence) * bounds.height / 2 / unit,
                 std::abs(across.slope) + std::abs(across.convergence) * bounds.width / 2 / unit) < NegligibleSlope)
        return {};
    const cv::Matx33f distortion(1, across.slope, 0, along->slope, 1, 0, along->convergence / unit,
                                 across.convergence / unit, 1);
    const cv::Matx33f centring = cv::Matx33f(1, 0, -origin.x, 0, 1, -origin.y, 0, 0, 1) *
                                 (vertical > 0 ? cv::Matx33f(0, 1, 0, 1, 0, 0, 0, 0, 1) : cv::Matx33f::eye());
    return centring.inv() * distortion.inv() * centring;
}

} // namespace midashi

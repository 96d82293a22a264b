#include "core/forms/align/overlay.h"

#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// One round of matching. Lengths are in pixels of the reduced pictures.
struct Round {
    int reduction;
    int patch;
    int reach;
    /// The inlier threshold: a patch's maximum residual from the homography.
    double tolerance;
};

constexpr std::array Rounds = {Round{8, 40, 16, 2}, Round{4, 56, 8, 2}, Round{2, 96, 6, 5}};
constexpr int RoughReduction = 8;
constexpr double LeastCorrelation = 0.4;
constexpr std::size_t LeastPatches = 6;

/// A point of the form, and its match in the warped page.
using Shift = std::pair<cv::Point2f, cv::Point2f>;
using Quad = std::array<cv::Point2f, 4>;

cv::Point2f projected(const cv::Matx33d& transform, cv::Point2f point)
{
    const cv::Vec3d image = transform * cv::Vec3d(point.x, point.y, 1);
    return cv::Point2d(image[0], image[1]) / image[2];
}

Quad cornersOfBox(const cv::Rect2f& box)
{
    return {box.tl(), {box.br().x, box.y}, box.br(), {box.x, box.br().y}};
}

cv::Matx33d between(const Quad& from, const Quad& to)
{
    return cv::getPerspectiveTransform(from.data(), to.data(), cv::DECOMP_SVD);
}

cv::Mat1b softlyReduced(const cv::Mat1b& ink, int reduction)
{
    cv::Mat1b small;
    cv::resize(ink, small, {}, 1.0 / reduction, 1.0 / reduction, cv::INTER_AREA);
    cv::GaussianBlur(small, small, {3, 3}, 0);
    return small;
}

/// The sub-pixel correlation peak. Nothing if it is low, or is a ridge, as along a bare rule.
std::optional<cv::Point2f> peakOf(const cv::Mat1f& scores)
{
    constexpr float LeastCurvature = 0.01F;
    double best = 0;
    cv::Point at;
    cv::minMaxLoc(scores, nullptr, &best, nullptr, &at);
    if (best < LeastCorrelation || !grown(boundsOf(scores), -1).contains(at))
        return {};
    cv::Point2f peak = at;
    for (const cv::Point step : {cv::Point(1, 0), cv::Point(0, 1)}) {
        const float curvature = 2 * scores(at) - scores(at - step) - scores(at + step);
        if (curvature < LeastCurvature)
            return {};
        peak += cv::Point2f(step) * ((scores(at + step) - scores(at - step)) / (2 * curvature));
    }
    return peak;
}

std::vector<Shift> shiftsOf(const cv::Mat1b& blank, const cv::Mat1b& pulled, const Round& round)
{
    const cv::Mat1b wanted = softlyReduced(blank, round.reduction);
    cv::Mat1b shown;
    cv::copyMakeBorder(softlyReduced(pulled, round.reduction), shown, round.reach, round.reach, round.reach,
                       round.reach, cv::BORDER_CONSTANT, 0);
    std::vector<Shift> shifts;
    const int step = round.patch * 3 / 4;
    for (int y = 0; y + round.patch <= wanted.rows; y += step) {
        for (int x = 0; x + round.patch <= wanted.cols; x += step) {
            const cv::Rect patch(x, y, round.patch, round.patch);
            if (cv::mean(wanted(patch))[0] < 2)
                continue;
            const cv::Point reach(round.reach, round.reach);
            cv::Mat1f scores;
            cv::matchTemplate(shown(grown(patch, round.reach) + reach), wanted(patch), scores, cv::TM_CCOEFF_NORMED);
            if (const std::optional<cv::Point2f> peak = peakOf(scores))
                shifts.emplace_back(centreOf(patch) * round.reduction,
                                    (centreOf(patch) + *peak - cv::Point2f(reach)) * round.reduction);
        }
    }
    return shifts;
}

/// A patch may match the wrong one of several similar rows, so only the largest consensus set is kept (RANSAC).
std::vector<Shift> agreeing(const std::vector<Shift>& shifts, double tolerance)
{
    constexpr int Draws = 200;
    cv::RNG random;
    std::vector<Shift> best;
    for (int draw = 0; draw < Draws && !shifts.empty(); ++draw) {
        Quad from;
        Quad to;
        for (std::size_t i = 0; i < from.size(); ++i)
            std::tie(from[i], to[i]) = shifts[random(static_cast<unsigned>(shifts.size()))];
        const cv::Matx33d transform = between(from, to);
        std::vector<Shift> group;
        std::ranges::copy_if(shifts, std::back_inserter(group), [&](const Shift& shift) {
            return cv::norm(projected(transform, shift.first) - shift.second) < tolerance;
        });
        if (group.size() > best.size())
            best = std::move(group);
    }
    return best;
}

/// A least-squares homography, regularised towards the identity for degenerate cases such as patches in one row.
cv::Matx33d perspectiveThrough(const std::vector<Shift>& shifts)
{
    constexpr double Unit = 1000;
    constexpr double Stiffness = 1e-3;
    using Terms = cv::Vec<double, 8>;
    auto normal = cv::Matx<double, 8, 8>::eye() * Stiffness;
    Terms products = Terms(1, 0, 0, 0, 1, 0, 0, 0) * Stiffness;
    for (const auto& [source, target] : shifts) {
        const cv::Point2d from = source / Unit;
        const cv::Point2d to = target / Unit;
        const Terms across(from.x, from.y, 1, 0, 0, 0, -from.x * to.x, -from.y * to.x);
        const Terms down(0, 0, 0, from.x, from.y, 1, -from.x * to.y, -from.y * to.y);
        normal += across * across.t() + down * down.t();
        products += across * to.x + down * to.y;
    }
    const Terms h = normal.solve(products, cv::DECOMP_CHOLESKY);
    return {h[0], h[1], h[2] * Unit, h[3], h[4], h[5] * Unit, h[6] / Unit, h[7] / Unit, 1};
}

/// The residuals of the homography, as a smooth displacement field.
cv::Mat2f bendOf(const std::vector<Shift>& shifts, const cv::Matx33d& perspective, cv::Size form)
{
    constexpr int Cell = 64;
    constexpr float Reach = 130;
    cv::Mat2f bend(form.height / Cell + 1, form.width / Cell + 1);
    std::vector<cv::Point2f> left;
    left.reserve(shifts.size());
    for (const auto& [from, to] : shifts)
        left.push_back(projected(perspective.inv(), to) - from);
    for (int y = 0; y < bend.rows; ++y) {
        for (int x = 0; x < bend.cols; ++x) {
            const cv::Point2f middle((x + 0.5F) * form.width / bend.cols, (y + 0.5F) * form.height / bend.rows);
            cv::Point2f sum;
            float weights = 1e-3F;
            for (std::size_t i = 0; i < shifts.size(); ++i) {
                const cv::Point2f way = (shifts[i].first - middle) / Reach;
                const float weight = std::exp(-way.dot(way));
                sum += left[i] * weight;
                weights += weight;
            }
            bend(y, x) = sum / weights;
        }
    }
    return bend;
}

/// The corners of the largest bright region.
Quad sheetIn(const cv::Mat1b& grey)
{
    cv::Mat1b small;
    cv::morphologyEx(softlyReduced(grey, RoughReduction), small, cv::MORPH_CLOSE, cv::Mat1b::ones(7, 7));
    cv::Mat1b bright;
    const double level = cv::threshold(small, bright, 0, 255, cv::THRESH_OTSU);
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(bright, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    const auto area = [](const std::vector<cv::Point>& outline) { return cv::contourArea(outline); };
    if (outlines.empty() || cv::mean(small, bright)[0] < 1.1 * level)
        return cornersOfBox(boundsOf(grey));
    const std::vector<cv::Point>& sheet = *std::ranges::max_element(outlines, {}, area);
    const auto [topLeft, bottomRight] = std::ranges::minmax(sheet, {}, [](cv::Point p) { return p.x + p.y; });
    const auto [bottomLeft, topRight] = std::ranges::minmax(sheet, {}, [](cv::Point p) { return p.x - p.y; });
    return {topLeft * RoughReduction, topRight * RoughReduction, bottomRight * RoughReduction,
            bottomLeft * RoughReduction};
}

/// The bounding box of the ink, ignoring specks and the edges of the sheet.
cv::Rect printedAreaOf(const cv::Mat1b& ink)
{
    const cv::Mat1b dense = softlyReduced(ink, RoughReduction) > 20;
    const cv::Rect inner = clampedTo(dense.size(), grown(boundsOf(dense), -3));
    const cv::Rect box = cv::boundingRect(cv::Mat1b(dense(inner).clone())) + inner.tl();
    return {box.tl() * RoughReduction, box.br() * RoughReduction};
}

} // namespace

cv::Mat1b Overlay::pulled(const cv::Mat1b& page, cv::Size form, int beyond) const
{
    cv::Mat1b result;
    constexpr int Way = cv::INTER_LINEAR | cv::WARP_INVERSE_MAP;
    // The affine warp is much faster.
    if (toPage.row(2) == cv::Matx13d(0, 0, 1))
        cv::warpAffine(page, result, toPage.get_minor<2, 3>(0, 0), form, Way, cv::BORDER_CONSTANT, beyond);
    else
        cv::warpPerspective(page, result, toPage, form, Way, cv::BORDER_CONSTANT, beyond);
    if (bend.empty())
        return result;
    cv::Mat2f sources;
    cv::resize(bend, sources, form);
    for (int y = 0; y < form.height; ++y)
        for (int x = 0; x < form.width; ++x)
            sources(y, x) += cv::Vec2f(static_cast<float>(x), static_cast<float>(y));
    cv::Mat1b bent;
    cv::remap(result, bent, sources, {}, cv::INTER_LINEAR, cv::BORDER_CONSTANT, beyond);
    return bent;
}

std::vector<cv::Matx33d> roughPlacesOf(const cv::Mat1b& blank, const FormPicture& page)
{
    constexpr int SmallestSide = 64;
    if (std::min({blank.rows, blank.cols, page.ink.rows, page.ink.cols}) < SmallestSide)
        return {};
    return {between(cornersOfBox(boundsOf(blank)), sheetIn(page.grey)),
            between(cornersOfBox(printedAreaOf(blank)), cornersOfBox(printedAreaOf(page.ink)))};
}

std::optional<Overlay> overlayOf(const cv::Mat1b& blank, const cv::Mat1b& ink, const cv::Matx33d& guess, bool close)
{
    Overlay overlay{guess, {}};
    for (std::size_t index = close ? 1 : 0; index < Rounds.size(); ++index) {
        const Round& round = Rounds[index];
        const std::vector<Shift> all = shiftsOf(blank, overlay.pulled(ink, blank.size(), 0), round);
        const std::vector<Shift> shifts = agreeing(all, round.tolerance * round.reduction);
        if (shifts.size() < std::max(LeastPatches, all.size() / 3))
            return {};
        const cv::Matx33d correction = perspectiveThrough(shifts);
        overlay.toPage = overlay.toPage * correction;
        if (index + 1 == Rounds.size())
            overlay.bend = bendOf(shifts, correction, blank.size());
    }
    return overlay;
}

} // namespace midashi

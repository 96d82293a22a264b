#include "core/numerals/touching.h"

#include <opencv2/imgproc.hpp>

#include <optional>
#include <span>
#include <utility>

namespace midashi {
namespace {

/// Step 1. Counterclockwise from the leftmost point, a contour runs along the bottom first.
void splitContour(Contour outer, TouchAnalysis& analysis)
{
    std::rotate(outer.begin(), std::ranges::min_element(outer, {}, &cv::Point::x), outer.end());
    const auto rightmost = std::ranges::max_element(outer, {}, &cv::Point::x);
    analysis.lower.assign(outer.begin(), rightmost + 1);
    analysis.upper = {outer.front()};
    std::reverse_copy(rightmost, outer.end(), std::back_inserter(analysis.upper));
}

/// Step 2: H_U takes the upper contour's lowest point at each x, and H_L the lower contour's highest.
class Marginals {
public:
    Marginals(const TouchAnalysis& analysis, const cv::Rect& box)
        : m_left(box.x), m_upper(box.width, box.y), m_lower(box.width, box.br().y)
    {
        for (const cv::Point point : analysis.upper)
            m_upper[point.x - m_left] = std::max(m_upper[point.x - m_left], point.y);
        for (const cv::Point point : analysis.lower)
            m_lower[point.x - m_left] = std::min(m_lower[point.x - m_left], point.y);
    }

    int upper(int x) const { return m_upper[x - m_left]; }
    int lower(int x) const { return m_lower[x - m_left]; }
    /// Step 3. Both contours' own pixels count, so a stroke n pixels thick gives n.
    int width(int x) const { return std::abs(lower(x) - upper(x)) + 1; }
    /// Where the two contours cross, H(x) is not a stroke width.
    bool isDefined(int x) const { return lower(x) >= upper(x); }
    Cut cutAt(int x, Cut::Origin origin) const { return {cv::Point(x, upper(x)), cv::Point(x, lower(x)), origin}; }

private:
    int m_left;
    std::vector<int> m_upper;
    std::vector<int> m_lower;
};

/// Step 5: from the thin side of a crossing, the last x before the stroke's most abrupt widening nearby.
int beforeWidening(const Marginals& marginals, int thin, int towardsThick, const TouchAnalysis& analysis, int reach)
{
    int best = thin;
    const auto rise = [&](int x) { return marginals.width(x + towardsThick) - marginals.width(x); };
    for (int x = std::max(thin - reach, analysis.searchStart + 1); x <= std::min(thin + reach, analysis.searchEnd - 1);
         ++x)
        if (marginals.isDefined(x) && rise(x) > rise(best))
            best = x;
    return best;
}

/// The rest of step 5: an end of a cut moves along its contour into the deepest corner within reach, which is where the
/// stroke meets the other digit. `inwards` is 1 for the upper contour and -1 for the lower.
cv::Point intoCorner(const Contour& contour, cv::Point end, int inwards, int reach)
{
    constexpr std::ptrdiff_t Arm = 3;
    // The sine of the turn, times both arms; a corner of 45 degrees reaches this.
    constexpr double LeastTurn = 0.65 * Arm * Arm;
    const std::ptrdiff_t start = std::ranges::find(contour, end) - contour.begin();
    double sharpest = LeastTurn;
    for (std::ptrdiff_t i = std::max(start - reach, Arm); i <= start + reach && i + Arm < std::ssize(contour); ++i) {
        const double turn = -inwards * (contour[i] - contour[i - Arm]).cross(contour[i + Arm] - contour[i]);
        if (turn > sharpest)
            std::tie(sharpest, end) = std::pair(turn, contour[i]);
    }
    return end;
}

/// Steps 4 and 5.
std::vector<Cut> crossings(const Marginals& marginals, const TouchAnalysis& analysis, const Gauge& gauge)
{
    const auto isThin = [&](int x) { return static_cast<float>(marginals.width(x)) < gauge.thin; };
    std::vector<Cut> cuts;
    for (int x = analysis.searchStart; x < analysis.searchEnd; ++x) {
        const int thin = isThin(x) ? x : x + 1;
        if (isThin(x) == isThin(x + 1) || !marginals.isDefined(thin))
            continue;
        const int shifted = beforeWidening(marginals, thin, isThin(x) ? 1 : -1, analysis, cvRound(gauge.thin / 4));
        if (cuts.empty() || cvRound(cuts.back().upper.x) != shifted)
            cuts.push_back(marginals.cutAt(shifted, Cut::Origin::Crossing));
    }
    for (Cut& cut : gauge.cornerReach > 0 ? std::span(cuts) : std::span<Cut>()) {
        cut.upper = intoCorner(analysis.upper, cut.upper, 1, cvRound(gauge.cornerReach));
        cut.lower = intoCorner(analysis.lower, cut.lower, -1, cvRound(gauge.cornerReach));
    }
    return cuts;
}

/// Where the bodies of two digits touch, H(x) has a shallower minimum than at a connecting stroke.
void addWaists(const Marginals& marginals, Gauge gauge, TouchAnalysis& analysis)
{
    const float near = std::exchange(gauge.thin, gauge.waist);
    for (const Cut& cut : crossings(marginals, analysis, gauge)) {
        const auto isBeside = [&](const Cut& other) {
            return std::abs(other.upper.x + other.lower.x - cut.upper.x - cut.lower.x) / 2 < near;
        };
        if (std::ranges::none_of(analysis.cuts, isBeside))
            analysis.cuts.push_back(cut);
    }
}

/// Part II.
std::optional<Cut> betweenLoops(const Component& component, const Marginals& marginals, const Gauge& gauge)
{
    std::vector<Contour> loops = component.loops;
    std::ranges::sort(loops, {}, [](const Contour& loop) { return cv::boundingRect(loop).x; });
    // Steps 1 and 2: the division into a left and a right group with the greatest D_loop.
    std::array<Contour, 2> groups;
    float widest = gauge.loopDistance;
    Contour left;
    for (std::size_t i = 1; i < loops.size(); ++i) {
        left.insert(left.end(), loops[i - 1].begin(), loops[i - 1].end());
        if (const auto distance = static_cast<float>(cv::boundingRect(loops[i]).x - cv::boundingRect(left).br().x);
            distance >= widest) {
            widest = distance;
            groups = {left, {}};
            for (std::size_t j = i; j < loops.size(); ++j)
                groups[1].insert(groups[1].end(), loops[j].begin(), loops[j].end());
        }
    }
    if (groups[0].empty())
        return {};
    // Steps 3 to 5: the deepest concavity from above between the groups' tops, and from below between their bottoms.
    cv::Point upper(0, std::numeric_limits<int>::min());
    for (int x = std::ranges::min(groups[0], {}, &cv::Point::y).x;
         x <= std::ranges::min(groups[1], {}, &cv::Point::y).x; ++x)
        upper = marginals.upper(x) > upper.y ? cv::Point(x, marginals.upper(x)) : upper;
    cv::Point lower(0, std::numeric_limits<int>::max());
    for (int x = std::ranges::max(groups[0], {}, &cv::Point::y).x;
         x <= std::ranges::max(groups[1], {}, &cv::Point::y).x; ++x)
        lower = marginals.lower(x) < lower.y ? cv::Point(x, marginals.lower(x)) : lower;
    return Cut{upper, lower, Cut::Origin::Loops};
}

} // namespace

TouchAnalysis analyseTouching(const Component& component, const Gauge& gauge)
{
    const cv::Rect& box = component.box;
    TouchAnalysis analysis;
    splitContour(component.outer, analysis);
    const Marginals marginals(analysis, box);
    for (int x = box.x; x < box.br().x; ++x)
        analysis.widths.push_back(marginals.width(x));
    if (static_cast<float>(box.width) <= gauge.maybeTouching)
        return analysis;

    analysis.searchStart = box.x + cvRound(gauge.margin);
    analysis.searchEnd = box.br().x - 1 - cvRound(gauge.margin);
    analysis.cuts = crossings(marginals, analysis, gauge);
    // Without a crossing, H(x) lies on one side of h_t throughout: steps 6 and 7.
    const bool crosses = !analysis.cuts.empty();
    const int middle = (analysis.searchStart + analysis.searchEnd) / 2;
    if (const auto cut = !crosses || gauge.waist > 0 ? betweenLoops(component, marginals, gauge) : std::nullopt)
        analysis.cuts.push_back(*cut);
    else if (!crosses && static_cast<float>(marginals.width(middle)) < gauge.thin)
        analysis.cuts.push_back(marginals.cutAt(middle, Cut::Origin::ThinStretch));
    if (gauge.waist > 0)
        addWaists(marginals, gauge, analysis);
    return analysis;
}

Gauge Gauge::alone() const
{
    Gauge gauge = *this;
    gauge.maybeTouching = 0.52F * height;
    gauge.margin = 0.06F * height;
    gauge.cornerReach = 0.75F * thin;
    gauge.waist = 2.2F * thin;
    return gauge;
}

} // namespace midashi

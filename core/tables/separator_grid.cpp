#include "core/tables/separator_grid.h"

#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// How far the mean probability must rise to a boundary and fall after it.
constexpr float LeastProminence = 0.22F * 255;
/// Below this mean probability, a cell spans the boundary.
constexpr double LeastSeparation = 0.35 * 255;

cv::Mat1b sheared(const cv::Mat1b& map, float slope)
{
    cv::Mat1b level;
    const cv::Matx23f transform(1, 0, 0, slope, 1, -slope * static_cast<float>(map.cols) / 2);
    cv::warpAffine(map, level, transform, map.size(), cv::INTER_LINEAR | cv::WARP_INVERSE_MAP);
    return level;
}

cv::Mat1f meanOfRows(const cv::Mat1b& map)
{
    cv::Mat1f profile;
    cv::reduce(map, profile, 1, cv::REDUCE_AVG, CV_32F);
    return profile;
}

/// The middles of the profile's peaks. One that an end cuts off is the table's edge, and no boundary.
std::vector<float> peaksOf(const cv::Mat1f& profile)
{
    std::vector<float> peaks;
    int extreme = 0;
    bool rising = false;
    for (int i = 1; i < profile.rows; ++i) {
        const float change = (profile(i) - profile(extreme)) * (rising ? 1.F : -1.F);
        if (change > 0)
            extreme = i;
        if (change > -LeastProminence)
            continue;
        if (rising) {
            const auto isOnTop = [&](int at) { return profile(at) > profile(extreme) - LeastProminence / 2; };
            int first = extreme;
            int last = extreme;
            while (isOnTop(first - 1))
                --first;
            while (isOnTop(last + 1))
                ++last;
            peaks.push_back(static_cast<float>(first + last + 1) / 2);
        }
        rising = !rising;
        extreme = i;
    }
    return peaks;
}

} // namespace

SeparatorGrid::Axis::Axis(const cv::Mat1b& separators) : middle(static_cast<float>(separators.cols) / 2)
{
    constexpr int Steps = 8;
    constexpr float SlopeStep = 0.004F;
    // In cells of the map. No text fits between a boundary and an edge that are closer.
    constexpr float NarrowestEnd = 2.2F;
    double sharpest = -1;
    for (int step = -Steps; step <= Steps; ++step) {
        const float tried = SlopeStep * static_cast<float>(step);
        // Interpolation aside, level wins a tie.
        if (const double sharpness = cv::norm(meanOfRows(sheared(separators, tried))) * (1 - 1e-4 * std::abs(step));
            sharpness > sharpest) {
            sharpest = sharpness;
            slope = tried;
        }
    }
    level = sheared(separators, slope);
    const auto end = static_cast<float>(level.rows);
    boundaries = {0};
    std::ranges::copy_if(peaksOf(meanOfRows(level)), std::back_inserter(boundaries),
                         [&](float peak) { return std::min(peak, end - peak) > NarrowestEnd; });
    boundaries.push_back(end);
}

bool SeparatorGrid::Axis::divides(int boundary, float from, float to) const
{
    const cv::Rect band =
        clampedTo(level.size(), {cvRound(from), cvFloor(boundaries[boundary]) - 1, cvRound(to) - cvRound(from), 3});
    cv::Mat1b highest;
    cv::reduce(level(band), highest, 0, cv::REDUCE_MAX);
    return cv::mean(highest)[0] > LeastSeparation;
}

SeparatorGrid::SeparatorGrid(const cv::Mat1b& betweenRows, const cv::Mat1b& betweenColumns, cv::Point2f corner,
                             float cell)
    : m_corner(corner), m_cell(cell), m_rows(betweenRows),
      m_columns(cv::Mat1b(betweenColumns.t())), m_grid{static_cast<int>(m_rows.boundaries.size()) - 1,
                                                       static_cast<int>(m_columns.boundaries.size()) - 1}
{
    m_owners = cv::Mat1i(m_grid.rows, m_grid.columns, -1);
    for (int row = 0; row < m_grid.rows; ++row)
        for (int column = 0; column < m_grid.columns; ++column)
            if (m_owners(row, column) < 0)
                addCellAt(row, column);
}

void SeparatorGrid::addCellAt(int row, int column)
{
    const std::vector<float>& xs = m_columns.boundaries;
    const std::vector<float>& ys = m_rows.boundaries;
    int right = column + 1;
    while (right < m_grid.columns && m_owners(row, right) < 0 && !m_columns.divides(right, ys[row], ys[row + 1]))
        ++right;
    int bottom = row + 1;
    while (bottom < m_grid.rows && !m_rows.divides(bottom, xs[column], xs[right]))
        ++bottom;
    m_owners(cv::Range(row, bottom), cv::Range(column, right)) = static_cast<int>(m_grid.cells.size());
    const cv::Rect2f level(cv::Point2f(xs[column], ys[row]), cv::Point2f(xs[right], ys[bottom]));
    const cv::Point2f middle = centreOf(level);
    const cv::Point2f shift(m_columns.slope * (middle.y - m_columns.middle), m_rows.slope * (middle.x - m_rows.middle));
    const cv::Rect box(cv::Point(m_corner + (level.tl() + shift) * m_cell),
                       cv::Point(m_corner + (level.br() + shift) * m_cell));
    m_grid.cells.push_back({row, column, bottom - row, right - column, box});
}

std::size_t SeparatorGrid::cellAt(cv::Point2f point) const
{
    const cv::Point2f at = (point - m_corner) / m_cell;
    const auto indexOn = [](const Axis& axis, float along, float across) {
        const auto first = axis.boundaries.begin() + 1;
        return static_cast<int>(std::upper_bound(first, axis.boundaries.end() - 1, axis.levelled(along, across)) -
                                first);
    };
    return m_owners(indexOn(m_rows, at.y, at.x), indexOn(m_columns, at.x, at.y));
}

} // namespace midashi

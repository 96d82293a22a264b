#include "core/tables/grid.h"

#include "core/image/resample.h"
#include "core/support/scored_groups.h"
#include "core/tables/table_view.h"

#include <opencv2/core.hpp>

#include <set>

namespace midashi {
namespace {

constexpr int Unowned = -1;

Stretch stretchOf(const cv::Rect2f& box, Direction axis)
{
    return isVertical(axis) ? Stretch{box.y, box.br().y} : Stretch{box.x, box.br().x};
}

template <class Box>
std::vector<Stretch> stretchesOf(const std::vector<Box>& boxes, Direction axis)
{
    std::vector<Stretch> stretches;
    stretches.reserve(boxes.size());
    for (const Box& box : boxes)
        stretches.push_back(stretchOf(box, axis));
    return stretches;
}

/// Whether a rule, whole or broken, runs along this level or upright edge.
bool isRuled(const cv::Rect2f& edge, const cv::Mat1b& rules)
{
    constexpr double LeastRuledShare = 0.55;
    constexpr float Reach = 0.6F * TableView::Em;
    const bool level = edge.width > edge.height;
    const cv::Rect2f band =
        boxAround(centreOf(edge), level ? 0.8F * edge.width : Reach, level ? Reach : 0.8F * edge.height);
    cv::Mat1b covered;
    cv::reduce(rules(clampedTo(rules.size(), band)), covered, level ? 0 : 1, cv::REDUCE_MAX);
    return cv::mean(covered)[0] > 255 * LeastRuledShare;
}

/// Where most groups have a frame to themselves, the table is fully ruled, and a frame with a few is one cell too.
/// `frameOf` has `none` for an entry that is in no frame.
void joinWithinFrames(ScoredGroups& groups, const std::vector<std::size_t>& frameOf, std::size_t none)
{
    constexpr float FullyRuledShare = 0.6F;
    constexpr std::size_t MostGroupsInCell = 4;
    std::vector<std::set<std::size_t>> groupsIn(none + 1);
    for (std::size_t entry = 0; entry < frameOf.size(); ++entry)
        groupsIn[frameOf[entry]].insert(groups.of(entry));
    std::size_t all = 0;
    for (const std::set<std::size_t>& own : groupsIn)
        all += own.size();
    groupsIn.pop_back();
    if (static_cast<float>(std::ranges::count(groupsIn, 1U, &std::set<std::size_t>::size)) <
        FullyRuledShare * static_cast<float>(all))
        return;
    for (const std::set<std::size_t>& own : groupsIn)
        for (const std::size_t group : own)
            if (own.size() <= MostGroupsInCell && group != *own.begin())
                groups.join(*own.begin(), group);
}

} // namespace

/// The entries that are in one cell.
struct CellGrid::Groups {
    explicit Groups(const TableEvidence& evidence)
    {
        constexpr float Padding = 0.3F * TableView::Em;
        std::vector<std::size_t> frameOf;
        for (const cv::Rect2f& entry : evidence.entries) {
            frameOf.push_back(
                std::ranges::find_if(evidence.frames,
                                     [&](const cv::Rect& frame) { return frame.contains(centreOf(entry)); }) -
                evidence.frames.begin());
            if (frameOf.back() == evidence.frames.size())
                area |= boxAround(centreOf(entry), entry.width + 2 * Padding, entry.height + 2 * Padding);
        }
        for (const cv::Rect2f frame : evidence.frames)
            area |= frame;
        std::vector<EntryScores> byCell = evidence.scores;
        std::erase_if(byCell, [&](const EntryScores& pair) { return frameOf[pair.first] != frameOf[pair.second]; });
        std::ranges::stable_sort(byCell, std::greater(), &EntryScores::sameCell);
        ScoredGroups sets(evidence.entries.size());
        for (const EntryScores& pair : byCell)
            sets.addScore(pair.first, pair.second, pair.sameCell);
        for (const EntryScores& pair : byCell)
            if (pair.sameCell > 0)
                sets.joinIfAlike(pair.first, pair.second);
        joinWithinFrames(sets, frameOf, evidence.frames.size());
        std::map<std::size_t, std::size_t> numbers;
        for (std::size_t i = 0; i < evidence.entries.size(); ++i) {
            groupOf.push_back(numbers.try_emplace(sets.of(i), numbers.size()).first->second);
            boxes.resize(numbers.size());
            frames.resize(numbers.size(), frameOf[i]);
            boxes[groupOf.back()] |= evidence.entries[i];
        }
    }

    /// Rows for the vertical axis.
    Bands bandsAlong(Direction axis, const TableEvidence& evidence) const
    {
        std::vector<BandScore> scores;
        for (const EntryScores& pair : evidence.scores)
            if (groupOf[pair.first] != groupOf[pair.second])
                scores.push_back(
                    {groupOf[pair.first], groupOf[pair.second], isVertical(axis) ? pair.sameRow : pair.sameColumn});
        return {stretchOf(area, axis), stretchesOf(evidence.frames, axis), stretchesOf(boxes, axis), scores};
    }

    cv::Rect2f area;
    /// For each entry.
    std::vector<std::size_t> groupOf;
    /// For each group. One that is in no frame has the number of frames.
    std::vector<cv::Rect2f> boxes;
    std::vector<std::size_t> frames;
};

CellGrid::CellGrid(const TableEvidence& evidence) : CellGrid(evidence, Groups(evidence)) {}

CellGrid::CellGrid(const TableEvidence& evidence, const Groups& groups)
    : m_rows(groups.bandsAlong(Direction::Vertical, evidence)),
      m_columns(groups.bandsAlong(Direction::Horizontal, evidence)),
      m_owners(m_rows.count(), m_columns.count(), Unowned), m_grid{m_rows.count(), m_columns.count()}
{
    // Each cell has the place of its middle before any may span. Groups with one place become one cell.
    std::vector<cv::Rect> cells;
    const auto claim = [&](cv::Point place) {
        if (m_owners(place) == Unowned) {
            m_owners(place) = static_cast<int>(cells.size());
            cells.emplace_back(place, cv::Size(1, 1));
        }
        return m_owners(place);
    };
    std::vector<int> cellOf;
    std::ranges::transform(groups.boxes, std::back_inserter(cellOf),
                           [&](const cv::Rect2f& box) { return claim(placeOf(centreOf(box))); });
    const auto extendTo = [&](int cell, cv::Range rows, cv::Range columns, std::size_t frame) {
        if (frame < evidence.frames.size()) {
            rows = m_rows.withinFrame(rows, stretchOf(evidence.frames[frame], Direction::Vertical));
            columns = m_columns.withinFrame(columns, stretchOf(evidence.frames[frame], Direction::Horizontal));
        }
        extend(cells[cell], {columns.start, rows.start, columns.size(), rows.size()}, evidence.rules);
    };
    for (std::size_t group = 0; group < cellOf.size(); ++group)
        extendTo(cellOf[group], m_rows.spanOf(group), m_columns.spanOf(group), groups.frames[group]);
    for (std::size_t frame = 0; frame < evidence.frames.size(); ++frame)
        if (const cv::Point place = placeOf(centreOf(evidence.frames[frame])); m_owners(place) == Unowned)
            extendTo(claim(place), {place.y, place.y + 1}, {place.x, place.x + 1}, frame);

    std::vector<int> numbers(m_owners.total(), Unowned);
    for (int row = 0; row < m_grid.rows; ++row) {
        for (int column = 0; column < m_grid.columns; ++column) {
            const int cell = claim({column, row});
            if (const cv::Rect places = cells[cell]; numbers[cell] == Unowned) {
                numbers[cell] = static_cast<int>(m_grid.cells.size());
                m_grid.cells.push_back({row, column, places.height, places.width, boxOf(places)});
            }
            m_owners(row, column) = numbers[cell];
        }
    }
}

cv::Rect2f CellGrid::area() const
{
    return boxOf(boundsOf(m_owners));
}

std::size_t CellGrid::cellAt(cv::Point2f point) const
{
    return m_owners(placeOf(point));
}

cv::Rect2f CellGrid::boxOf(const cv::Rect& places) const
{
    return {cv::Point2f(m_columns.startOf(places.x), m_rows.startOf(places.y)),
            cv::Point2f(m_columns.startOf(places.br().x), m_rows.startOf(places.br().y))};
}

void CellGrid::extend(cv::Rect& cell, const cv::Rect& wanted, const cv::Mat1b& rules)
{
    const int owner = m_owners(cell.tl());
    for (const cv::Point step : {cv::Point(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
        for (;;) {
            const cv::Rect added(step.x > 0 ? cell.br().x : cell.x + step.x, step.y > 0 ? cell.br().y : cell.y + step.y,
                                 step.x != 0 ? 1 : cell.width, step.y != 0 ? 1 : cell.height);
            if ((added & wanted).empty() || cv::countNonZero(m_owners(added) != Unowned) > 0)
                break;
            const cv::Rect2f own = boxOf(cell);
            const cv::Rect2f edge(step.x > 0 ? own.br().x : own.x, step.y > 0 ? own.br().y : own.y,
                                  step.x != 0 ? 0 : own.width, step.y != 0 ? 0 : own.height);
            if (isRuled(edge, rules))
                break;
            m_owners(added) = owner;
            cell |= added;
        }
    }
}

} // namespace midashi

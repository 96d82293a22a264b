#include "core/layout/tables/entry_graph.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_features.h"
#include "core/layout/geometry/box_index.h"
#include "core/recognition/common/strip.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// An entry is paired with the nearest ones on each side, within these distances that way and across it.
constexpr std::size_t NeighboursASide = 3;
constexpr float NeighbourReach = 40;
constexpr float ReachAcross = 6;
constexpr float AcrossWeight = 4;
constexpr float FurthestRule = 30;
constexpr float AlignmentTolerance = 0.3F;
/// The model has seen no larger counts.
constexpr std::ptrdiff_t MostAligned = 40;
constexpr std::ptrdiff_t MostEntries = 190;

/// One axis of the table, as x.
class TableAxis {
public:
    TableAxis(const TableFacts& table, Direction direction) : m_rules(table.rules.at(isVertical(direction) ? 1 : 0))
    {
        cv::Rect2f bounds;
        for (const EntryFacts& entry : table.entries) {
            const cv::Rect2f box = m_boxes.emplace_back(oriented(entry.box, direction));
            m_starts.push_back(box.x);
            m_middles.push_back(centreOf(box).x);
            m_ends.push_back(box.br().x);
            bounds |= box;
        }
        for (std::vector<float>* edges : {&m_starts, &m_middles, &m_ends})
            std::ranges::sort(*edges);
        const cv::Mat1b spanned = m_rules.colRange(cellAt(bounds.tl()).y, cellAt(bounds.br()).y + 1) > 0;
        cv::reduce(spanned, m_drawn, 1, cv::REDUCE_AVG, CV_32F);
        m_drawn /= 255;
    }

    void addPairs(std::vector<std::pair<int, int>>& pairs) const
    {
        const BoxIndex index(m_boxes);
        for (int own = 0; own < std::ssize(m_boxes); ++own) {
            const cv::Rect2f box = m_boxes[own];
            std::array<std::vector<std::pair<float, int>>, 2> sides;
            for (const std::size_t i : index.touching(
                     boxAround(centreOf(box), box.width + 2 * NeighbourReach, box.height + 2 * ReachAcross))) {
                const cv::Rect2f other = m_boxes[i];
                const float distance = std::max({box.x - other.br().x, other.x - box.br().x, 0.F}) +
                                       AcrossWeight * std::max({box.y - other.br().y, other.y - box.br().y, 0.F});
                if (const float middle = centreOf(other).x; middle < box.x || middle > box.br().x)
                    sides.at(middle < box.x ? 0 : 1).emplace_back(distance, static_cast<int>(i));
            }
            for (std::vector<std::pair<float, int>>& side : sides) {
                const auto last = side.begin() + static_cast<std::ptrdiff_t>(std::min(side.size(), NeighboursASide));
                std::ranges::partial_sort(side, last);
                for (const auto& [distance, other] : std::span(side.begin(), last))
                    pairs.insert(pairs.end(), {{own, other}, {other, own}});
            }
        }
    }

    float toRule(int entry, int side) const
    {
        const cv::Point cell = cellAt(centreOf(m_boxes[entry]));
        int steps = 0;
        for (int x = cell.x; x >= 0 && x < m_rules.rows && steps < cvRound(FurthestRule * TableFacts::RuleCells);
             x += side, ++steps)
            if (m_rules(x, cell.y) != 0)
                return static_cast<float>(steps) / TableFacts::RuleCells;
        return FurthestRule;
    }

    /// By how many entries begin, end, and have their middle where this one does.
    float startAlignment(int entry) const { return alignment(m_starts, m_boxes[entry].x); }
    float endAlignment(int entry) const { return alignment(m_ends, m_boxes[entry].br().x); }
    float middleAlignment(int entry) const { return alignment(m_middles, centreOf(m_boxes[entry]).x); }

    /// Whether a rule parts them, how much of the table the longest rule between them crosses, and how many entries lie
    /// across the middle of their gap.
    std::array<float, 3> between(int first, int second) const
    {
        const cv::Rect2f own = m_boxes[first];
        const cv::Rect2f other = m_boxes[second];
        const cv::Point cell = cellAt(centreOf(own));
        const auto [low, high] = std::minmax({cell.x, cellAt(centreOf(other)).x});
        bool ruled = false;
        float drawn = 0;
        for (int x = low + 1; x < high; ++x) {
            ruled = ruled || m_rules(x, cell.y) != 0;
            drawn = std::max(drawn, m_drawn(x));
        }
        const float gap = (std::max(own.x, other.x) + std::min(own.br().x, other.br().x)) / 2;
        const auto crossing = (std::ranges::lower_bound(m_starts, gap) - m_starts.begin()) -
                              (std::ranges::upper_bound(m_ends, gap) - m_ends.begin());
        return {flag(ruled), drawn,
                std::log1p(static_cast<float>(std::clamp<std::ptrdiff_t>(crossing, 0, MostAligned))) / 2};
    }

private:
    static float alignment(const std::vector<float>& edges, float edge)
    {
        const auto count = std::ranges::lower_bound(edges, edge + AlignmentTolerance) -
                           std::ranges::upper_bound(edges, edge - AlignmentTolerance);
        return std::log(static_cast<float>(std::min<std::ptrdiff_t>(count, MostAligned))) / 2;
    }

    cv::Point cellAt(cv::Point2f point) const
    {
        return {std::clamp(cvFloor(point.x * TableFacts::RuleCells), 0, m_rules.rows - 1),
                std::clamp(cvFloor(point.y * TableFacts::RuleCells), 0, m_rules.cols - 1)};
    }

    cv::Mat1b m_rules;
    /// For each position, the share of the table's breadth that has a rule there.
    cv::Mat1f m_drawn;
    std::vector<cv::Rect2f> m_boxes;
    /// Each in ascending order.
    std::vector<float> m_starts;
    std::vector<float> m_middles;
    std::vector<float> m_ends;
};

} // namespace

FeatureGraph graphOf(const TableFacts& table)
{
    const std::vector<EntryFacts>& entries = table.entries;
    const TableAxis across(table, Direction::Horizontal);
    const TableAxis down(table, Direction::Vertical);
    FeatureGraph graph;
    cv::Rect2f bounds;
    for (const EntryFacts& entry : entries)
        bounds |= entry.box;
    for (int i = 0; i < std::ssize(entries); ++i) {
        const EntryFacts& entry = entries[i];
        const cv::Rect2f box = entry.box;
        const std::vector features{std::log(box.width + 0.2F),
                                   std::log(box.height + 0.2F),
                                   3 * std::log(entry.size),
                                   flag(entry.vertical),
                                   std::log1p(static_cast<float>(entry.characters)) / 2,
                                   flag(entry.characters == 0),
                                   entry.figures,
                                   flag(entry.startsLower),
                                   flag(entry.bracketed),
                                   entry.cellOdds,
                                   entry.asideOdds,
                                   squashed(box.x - bounds.x),
                                   squashed(box.y - bounds.y),
                                   squashed(bounds.br().x - box.br().x),
                                   squashed(bounds.br().y - box.br().y),
                                   squashed(across.toRule(i, -1)),
                                   squashed(across.toRule(i, 1)),
                                   squashed(down.toRule(i, -1)),
                                   squashed(down.toRule(i, 1)),
                                   across.startAlignment(i),
                                   across.endAlignment(i),
                                   across.middleAlignment(i),
                                   down.middleAlignment(i),
                                   flag(table.vertical),
                                   flag(table.latin),
                                   std::log(static_cast<float>(std::min(std::ssize(entries), MostEntries))) / 3};
        graph.nodes.push_back(cv::Mat1f(features).reshape(1, 1));
        // So that no entry is alone.
        if (i > 0)
            graph.pairs.insert(graph.pairs.end(), {{i - 1, i}, {i, i - 1}});
    }
    across.addPairs(graph.pairs);
    down.addPairs(graph.pairs);
    std::ranges::sort(graph.pairs);
    graph.pairs.erase(std::unique(graph.pairs.begin(), graph.pairs.end()), graph.pairs.end());
    for (const auto& [first, second] : graph.pairs) {
        std::vector<float> features = relativePosition(entries[first].box, entries[second].box);
        const cv::Point2f step = centreOf(entries[second].box) - centreOf(entries[first].box);
        features.insert(features.end(), {squashed(3 * step.x), squashed(3 * step.y)});
        for (const TableAxis* axis : {&across, &down})
            std::ranges::copy(axis->between(first, second), std::back_inserter(features));
        graph.pairFeatures.push_back(cv::Mat1f(features).reshape(1, 1));
    }
    return graph;
}

} // namespace midashi

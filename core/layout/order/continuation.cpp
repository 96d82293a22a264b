#include "core/layout/order/continuation.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/layout/order/paragraphs.h"

namespace midashi {
namespace {

/// In ems of the body type: how far text may jump down its column, and the widest gutter.
constexpr float LongestJump = 60;
constexpr float WidestGutter = 6;
constexpr float MostBodySizeRatio = 1.18F;
/// What speaks for or against a continuation, in nats. One that scores below 0 is not taken.
constexpr float SameColumnScore = 4;
constexpr float NextColumnScore = 2.8F;
constexpr float RuleCost = 3.5F;
constexpr float HeadlineCost = 5;
constexpr float CostPerEm = 0.02F;

struct Link {
    float score;
    std::size_t from;
    std::size_t to;
};

float sharedWidth(const cv::Rect2f& first, const cv::Rect2f& second)
{
    return std::min(first.br().x, second.br().x) - std::max(first.x, second.x);
}

class Columns {
public:
    Columns(const std::vector<Block>& blocks, const Flow& flow, const RuleMap& rules)
        : m_blocks(blocks), m_flow(flow), m_rules(rules),
          m_index(indexOf(blocks, [&](const Block& block) { return flow.boxOf(block); }))
    {
        m_boxes.reserve(blocks.size());
        for (const Block& block : blocks)
            m_boxes.push_back(flow.boxOf(block));
    }

    bool isBody(std::size_t block) const
    {
        return m_blocks[block].role == TextRole::Body && m_blocks[block].isVertical() == m_flow.isVertical();
    }

    /// The nearest block that is like this one further down its column.
    std::optional<Link> downTheColumn(std::size_t from) const
    {
        const cv::Rect2f end = m_flow.boxOf(m_blocks[from].lines.back().frame);
        const cv::Rect2f column(m_boxes[from].x, centreOf(end).y, m_boxes[from].width, LongestJump * m_flow.em());
        std::optional<std::size_t> nearest;
        for (const std::size_t to : m_index.touching(column))
            if (areAlike(from, to) && m_boxes[to].y > column.y &&
                sharedWidth(column, m_boxes[to]) > 0.5F * std::min(column.width, m_boxes[to].width) &&
                (!nearest || m_boxes[to].y < m_boxes[*nearest].y))
                nearest = to;
        if (!nearest)
            return {};
        const cv::Rect2f next = m_boxes[*nearest];
        const float left = std::max(column.x, next.x);
        const cv::Rect2f between(left, column.y, sharedWidth(column, next), next.y + m_flow.em() / 2 - column.y);
        return Link{SameColumnScore - costOfCrossing(between), from, *nearest};
    }

    /// The blocks of the next column that start no later than this one ends.
    std::vector<Link> intoNextColumn(std::size_t from) const
    {
        const float em = m_flow.em();
        const cv::Rect2f own = m_boxes[from];
        const cv::Rect2f beside(own.br().x - em, own.y - LongestJump * em, (WidestGutter + 1) * em,
                                own.height + (LongestJump + 1) * em);
        std::vector<Link> links;
        for (const std::size_t to : m_index.touching(beside)) {
            const cv::Rect2f next = m_boxes[to];
            if (!areAlike(from, to) || next.x < beside.x)
                continue;
            // The text runs back up beside the next column, which a headline across both would bar.
            const cv::Rect2f wayBack(own.br().x - em, next.y, next.x + 2 * em - own.br().x, own.br().y - next.y);
            const float headline = holdsHeadline(wayBack, 0.9F) ? HeadlineCost : 0;
            const float apart = std::max(own.y - next.br().y, 0.F) / em;
            links.push_back({NextColumnScore - headline - CostPerEm * apart, from, to});
        }
        return links;
    }

private:
    bool areAlike(std::size_t from, std::size_t to) const
    {
        return to != from && isBody(to) && m_flow.leafOf(m_blocks[from]) == m_flow.leafOf(m_blocks[to]) &&
               sizeRatio(m_blocks[from].size, m_blocks[to].size) < MostBodySizeRatio;
    }

    bool holdsHeadline(const cv::Rect2f& area, float shareOfWidth) const
    {
        return std::ranges::any_of(m_index.touching(area), [&](std::size_t block) {
            return m_blocks[block].role == TextRole::Headline &&
                   sharedWidth(area, m_boxes[block]) > shareOfWidth * std::min(area.width, m_boxes[block].width);
        });
    }

    float costOfCrossing(const cv::Rect2f& between) const
    {
        const float middle = centreOf(between).x;
        const bool ruled = m_rules.parts(m_flow.onPage({middle, between.y}), m_flow.onPage({middle, between.br().y}));
        // A rule right beside both blocks ends an article. Those further apart frame what the text jumps over.
        const bool near = between.height < 6 * m_flow.em();
        return CostPerEm * between.height / m_flow.em() + (holdsHeadline(between, 0.3F) ? HeadlineCost
                                                           : ruled && near              ? RuleCost
                                                                                        : 0);
    }

    const std::vector<Block>& m_blocks;
    const Flow& m_flow;
    const RuleMap& m_rules;
    BoxIndex m_index;
    std::vector<cv::Rect2f> m_boxes;
};

} // namespace

std::vector<std::optional<std::size_t>> continuationsOf(const std::vector<Block>& blocks, const Flow& flow,
                                                        const RuleMap& rules, const Language& language)
{
    const Columns columns(blocks, flow, rules);
    std::vector<Link> links;
    for (std::size_t from = 0; from < blocks.size(); ++from) {
        if (!columns.isBody(from))
            continue;
        std::ranges::copy(columns.intoNextColumn(from), std::back_inserter(links));
        if (const std::optional<Link> down = columns.downTheColumn(from))
            links.push_back(*down);
    }
    for (Link& link : links)
        link.score += fitOf(blocks[link.from], blocks[link.to], language);
    std::ranges::stable_sort(links, std::greater(), &Link::score);

    std::vector<std::optional<std::size_t>> next(blocks.size());
    std::vector<bool> taken(blocks.size());
    const auto leadsTo = [&](std::optional<std::size_t> block, std::size_t goal) {
        while (block && block != goal)
            block = next[*block];
        return block.has_value();
    };
    for (const Link& link : links) {
        if (link.score > 0 && !next[link.from] && !taken[link.to] && !leadsTo(link.to, link.from)) {
            next[link.from] = link.to;
            taken[link.to] = true;
        }
    }
    return next;
}

} // namespace midashi

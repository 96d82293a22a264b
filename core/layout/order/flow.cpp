#include "core/layout/order/flow.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"

#include <numeric>
#include <span>

namespace midashi {
namespace {

/// The inner margins of a double page are together at least so many ems wide, and meet within this share of the
/// picture's width from its middle.
constexpr float NarrowestFold = 3.5F;
constexpr float FoldLatitude = 0.06F;

/// Where a picture that is wider than high has a clear lane down its middle.
std::optional<float> foldOf(const std::vector<Block>& blocks, const cv::Rect2f& page, float em)
{
    std::vector<std::pair<float, float>> stretches;
    for (const Block& block : blocks)
        for (const PageLine& line : block.lines)
            if (const cv::Rect2f box = surroundings(line.frame); roleOf(block.kind) <= TextRole::Body)
                stretches.emplace_back(box.x, box.br().x);
    if (page.width < 1.1F * page.height || stretches.empty())
        return {};
    std::ranges::sort(stretches);
    float reached = stretches.front().second;
    for (const auto& [start, end] : stretches) {
        const float middle = std::clamp(centreOf(page).x, reached, std::max(start, reached));
        if (start - reached > NarrowestFold * em && std::abs(middle - centreOf(page).x) < FoldLatitude * page.width)
            return (start + reached) / 2;
        reached = std::max(reached, end);
    }
    return {};
}

/// Sorts the boxes by where they start, and gives the places at which a gutter runs between them.
std::vector<std::size_t> guttersAmong(std::span<std::size_t> items, const std::vector<cv::Rect2f>& boxes)
{
    std::ranges::stable_sort(items, {}, [&](std::size_t item) { return boxes[item].x; });
    std::vector<std::size_t> cuts;
    float reached = boxes[items.front()].br().x;
    for (std::size_t i = 1; i < items.size(); ++i) {
        if (boxes[items[i]].x >= reached)
            cuts.push_back(i);
        reached = std::max(reached, boxes[items[i]].br().x);
    }
    return cuts;
}

/// Of boxes that no gutter parts: before and after the widest, which is what spans the columns.
std::vector<std::size_t> cutsAroundWidest(std::span<std::size_t> items, const std::vector<cv::Rect2f>& boxes)
{
    const auto width = [&](std::size_t item) { return boxes[item].width; };
    const std::size_t widest = *std::ranges::max_element(items, {}, width);
    const auto isBefore = [&](std::size_t item) { return centreOf(boxes[item]).y < centreOf(boxes[widest]).y; };
    const auto place = std::stable_partition(items.begin(), items.end(), isBefore);
    std::iter_swap(place, std::ranges::find(items, widest));
    const auto index = static_cast<std::size_t>(place - items.begin());
    return {index, index + 1};
}

} // namespace

Flow::Flow(const std::vector<Block>& blocks, const cv::Rect& page)
{
    const bool hasBody = std::ranges::count(blocks, BlockKind::Paragraph, &Block::kind) > 0;
    std::vector<LineFrame> frames;
    float vertical = 0;
    for (const Block& block : blocks) {
        for (const PageLine& line : block.lines) {
            if (block.kind == BlockKind::Paragraph || !hasBody) {
                frames.push_back(line.frame);
                vertical +=
                    (midashi::isVertical(line.frame.direction) ? 1.F : -1.F) * line.frame.length() / line.frame.size;
            }
        }
    }
    m_vertical = vertical > 0;
    std::vector<float> sizes;
    cv::Point2f along;
    for (const LineFrame& frame : frames) {
        if (midashi::isVertical(frame.direction) == m_vertical) {
            sizes.push_back(frame.size);
            along += frame.end - frame.start;
        }
    }
    m_em = quantile(std::move(sizes), 0.5F);
    m_along = along / cv::norm(along);
    m_onward = {-m_along.y, m_along.x};
    m_fold = foldOf(blocks, page, m_em);
}

cv::Rect2f Flow::boxOf(const LineFrame& frame) const
{
    const auto inFlow = [&](cv::Point2f point) { return cv::Point2f(point.dot(m_along), point.dot(m_onward)); };
    const bool crosses = midashi::isVertical(frame.direction) != m_vertical;
    return surroundings(
        {crosses ? Direction::Vertical : Direction::Horizontal, inFlow(frame.start), inFlow(frame.end), frame.size});
}

cv::Rect2f Flow::boxOf(const Block& block) const
{
    if (!block.isText()) {
        const cv::Point2f middle = centreOf(block.area);
        const cv::Point2f extent =
            oriented(cv::Point2f(block.area.size()), m_vertical ? Direction::Vertical : Direction::Horizontal);
        return boxAround({middle.dot(m_along), middle.dot(m_onward)}, extent.x, extent.y);
    }
    cv::Rect2f box;
    for (const PageLine& line : block.lines)
        box |= boxOf(line.frame);
    return box;
}

int Flow::leafOf(const Block& block) const
{
    return m_fold && (onPage(centreOf(boxOf(block))).x > *m_fold) != m_vertical ? 1 : 0;
}

std::vector<std::size_t> flowOrder(const std::vector<cv::Rect2f>& boxes)
{
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<std::span<std::size_t>> pending{order};
    while (!pending.empty()) {
        const std::span<std::size_t> items = pending.back();
        pending.pop_back();
        if (items.size() < 2)
            continue;
        std::vector<std::size_t> cuts = guttersAmong(items, boxes);
        if (cuts.empty())
            cuts = cutsAroundWidest(items, boxes);
        cuts.push_back(items.size());
        std::size_t first = 0;
        for (const std::size_t cut : cuts) {
            pending.push_back(items.subspan(first, cut - first));
            first = cut;
        }
    }
    return order;
}

float gapBetween(const cv::Rect2f& first, const cv::Rect2f& second)
{
    return std::hypot(std::max({first.x - second.br().x, second.x - first.br().x, 0.F}),
                      std::max({first.y - second.br().y, second.y - first.br().y, 0.F}));
}

} // namespace midashi

#include "core/compat/reading_order.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace midashi {
namespace {

struct PageCut {
    /// Negative where the boxes overlap.
    float width = -std::numeric_limits<float>::max();
    std::size_t index = 1;
};

/// Sorts the items by the start of their intervals, and finds the widest gap between them.
template <class Stretch>
PageCut widestCut(std::span<std::size_t> items, const Stretch& stretchOf)
{
    std::ranges::stable_sort(items, {}, [&](std::size_t item) { return stretchOf(item).first; });
    PageCut widest;
    float reached = stretchOf(items.front()).second;
    for (std::size_t i = 1; i < items.size(); ++i) {
        const auto [start, end] = stretchOf(items[i]);
        if (start - reached > widest.width)
            widest = {start - reached, i};
        reached = std::max(reached, end);
    }
    return widest;
}

/// For boxes sorted from the top: the clear gap nearest to the widest box, which is the one that spans the columns, if
/// any does.
std::size_t cutBesideWidest(std::span<const std::size_t> items, const std::vector<cv::Rect2f>& boxes)
{
    const auto widest = std::ranges::max_element(items, {}, [&](std::size_t item) { return boxes[item].width; });
    const auto distance = [&](std::size_t cut) {
        return std::abs(2 * (widest - items.begin() - std::ptrdiff_t(cut)) + 1);
    };
    std::size_t nearest = 0;
    float reached = boxes[items.front()].br().y;
    for (std::size_t i = 1; i < items.size(); ++i) {
        if (boxes[items[i]].y > reached && (nearest == 0 || distance(i) < distance(nearest)))
            nearest = i;
        reached = std::max(reached, boxes[items[i]].br().y);
    }
    return nearest;
}

} // namespace

std::vector<std::size_t> readingOrder(const std::vector<cv::Rect2f>& boxes, bool rightToLeft)
{
    const auto down = [&](std::size_t i) { return std::pair(boxes[i].y, boxes[i].br().y); };
    const auto across = [&](std::size_t i) {
        return rightToLeft ? std::pair(-boxes[i].br().x, -boxes[i].x) : std::pair(boxes[i].x, boxes[i].br().x);
    };
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    for (std::vector<std::span<std::size_t>> parts{order}; !parts.empty();) {
        const std::span<std::size_t> part = parts.back();
        parts.pop_back();
        if (part.size() < 2)
            continue;
        // A clear gutter separates two articles even where their headlines leave a wider gap between rows.
        const PageCut gutter = widestCut(part, across);
        PageCut cut = widestCut(part, down);
        if (gutter.width > 0 ? 3 * gutter.width > cut.width : gutter.width > cut.width)
            cut = widestCut(part, across);
        else if (gutter.width <= 0 && cut.width > 0)
            cut.index = cutBesideWidest(part, boxes);
        parts.push_back(part.first(cut.index));
        parts.push_back(part.subspan(cut.index));
    }
    return order;
}

} // namespace midashi

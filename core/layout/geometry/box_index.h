#pragma once

#include <opencv2/core/types.hpp>

#include <vector>

namespace midashi {

/// Finds the boxes near a place without looking at all of them, so that ten times the text takes ten times as long.
class BoxIndex {
public:
    explicit BoxIndex(std::vector<cv::Rect2f> boxes);

    /// The indices of the boxes that overlap this one, ascending.
    std::vector<std::size_t> touching(const cv::Rect2f& box) const;

private:
    cv::Rect cellsUnder(const cv::Rect2f& box) const;

    std::vector<cv::Rect2f> m_boxes;
    cv::Rect2f m_bounds;
    float m_side = 1;
    cv::Size m_grid;
    std::vector<std::vector<std::size_t>> m_cells;
};

/// An index of `boxOf(item)` for all items.
template <class Item, class BoxOf>
BoxIndex indexOf(const std::vector<Item>& items, const BoxOf& boxOf)
{
    std::vector<cv::Rect2f> boxes;
    boxes.reserve(items.size());
    for (const Item& item : items)
        boxes.push_back(boxOf(item));
    return BoxIndex(std::move(boxes));
}

} // namespace midashi

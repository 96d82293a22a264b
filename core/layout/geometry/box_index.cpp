#include "core/layout/geometry/box_index.h"

#include "core/image/resample.h"

#include <algorithm>

namespace midashi {

BoxIndex::BoxIndex(std::vector<cv::Rect2f> boxes) : m_boxes(std::move(boxes))
{
    for (const cv::Rect2f& box : m_boxes)
        m_bounds |= box;
    // About one cell for each box.
    m_side = std::max(1.F, std::sqrt(m_bounds.area() / static_cast<float>(m_boxes.size() + 1)));
    m_grid = {cvFloor(m_bounds.width / m_side) + 1, cvFloor(m_bounds.height / m_side) + 1};
    m_cells.resize(m_grid.area());
    for (std::size_t i = 0; i < m_boxes.size(); ++i) {
        const cv::Rect cells = cellsUnder(m_boxes[i]);
        for (int y = cells.y; y < cells.br().y; ++y)
            for (int x = cells.x; x < cells.br().x; ++x)
                m_cells[y * m_grid.width + x].push_back(i);
    }
}

std::vector<std::size_t> BoxIndex::touching(const cv::Rect2f& box) const
{
    std::vector<std::size_t> found;
    const cv::Rect cells = cellsUnder(box);
    for (int y = cells.y; y < cells.br().y; ++y)
        for (int x = cells.x; x < cells.br().x; ++x)
            std::ranges::copy_if(m_cells[y * m_grid.width + x], std::back_inserter(found),
                                 [&](std::size_t index) { return !(m_boxes[index] & box).empty(); });
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

cv::Rect BoxIndex::cellsUnder(const cv::Rect2f& box) const
{
    return clampedTo(m_grid, enclosing({(box.tl() - m_bounds.tl()) / m_side, box.size() / m_side}));
}

} // namespace midashi

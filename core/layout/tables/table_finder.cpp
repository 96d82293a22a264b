#include "core/layout/tables/table_finder.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"

namespace midashi {
namespace {

/// A rule that runs between a table's rows, or its columns, is as long as they are. A stub of long labels may have
/// passed for prose, and cells may be far larger than their text.
cv::Rect2f asLongAsItsRules(const cv::Rect2f& table, Direction direction, const RuleMap& rules, float em)
{
    const float step = em / 2;
    const cv::Rect2f box = oriented(table, direction);
    cv::Rect2f longer = box;
    for (int row = 2; static_cast<float>(row + 2) * step < box.height; ++row) {
        const float y = box.y + static_cast<float>(row) * step;
        const auto endOfRule = [&](float side) {
            float x = centreOf(box).x;
            while (rules.parts(oriented(cv::Point2f(x + side * step, y - step), direction),
                               oriented(cv::Point2f(x + side * step, y + step), direction)))
                x += side * step;
            return x;
        };
        const float left = endOfRule(-1);
        const float right = endOfRule(1);
        if (left < box.x + 2 * em && right > box.br().x - 2 * em)
            longer |= cv::Rect2f(left, y, right - left, 1);
    }
    return oriented(longer, direction);
}

} // namespace

std::vector<cv::Rect2f> tableBoxes(const std::vector<PageLine>& lines, const DetectedLines& detected, float em)
{
    // In ems, around a cell's line.
    constexpr float CellMargin = 0.45F;
    constexpr std::size_t FewestCells = 4;
    const RegionMasks& regions = detected.regions;
    // The lines that the network took for cells reach further than its region in a sparse table.
    cv::Mat1b mask = regions.table > RegionMasks::Even;
    for (const PageLine& line : lines)
        if (likeliest(line.kinds) == BlockKind::Table)
            mask(regions.cellsUnder(surroundings(line.frame, CellMargin))) = 255;
    std::vector<cv::Rect2f> boxes;
    for (const cv::Rect2f& region : regions.boxesOf(mask, 0.8F * em)) {
        // The region may take in the title, the notes, and a margin outside the outer rules.
        cv::Rect2f held;
        std::size_t cells = 0;
        for (const PageLine& line : lines) {
            if (likeliest(line.kinds) == BlockKind::Table && region.contains(line.frame.middle())) {
                held |= surroundings(line.frame, CellMargin);
                ++cells;
            }
        }
        const auto inside = static_cast<std::size_t>(
            std::ranges::count_if(lines, [&](const PageLine& line) { return held.contains(line.frame.middle()); }));
        if (cells >= FewestCells && 2 * cells >= inside)
            boxes.push_back(asLongAsItsRules(held, Direction::Horizontal, detected.rules, em) |
                            asLongAsItsRules(held, Direction::Vertical, detected.rules, em));
    }
    std::ranges::stable_sort(boxes, std::greater(), &cv::Rect2f::area);
    return boxes;
}

} // namespace midashi

#include "core/layout/order/tables.h"

#include "core/image/resample.h"
#include "core/layout/detect/joining.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"
#include "core/tables/separator_grid.h"

#include <numeric>

namespace midashi {
namespace {

/// Pieces that stand side by side in a cell, as the characters of a letter-spaced label may, become one line.
std::vector<PageLine> linesOfCell(std::vector<PageLine> pieces)
{
    if (pieces.size() < 2)
        return pieces;
    const Direction direction = std::ranges::max(pieces, {}, [](const PageLine& piece) {
                                    return piece.line.characters.size();
                                }).frame.direction;
    const auto placeOf = [&](const PageLine& piece) {
        const cv::Point2f place = oriented(piece.frame.middle(), direction);
        return cv::Point2f(place.x, isVertical(direction) ? -place.y : place.y);
    };
    std::ranges::stable_sort(pieces, {}, [&](const PageLine& piece) { return placeOf(piece).y; });
    std::vector<PageLine> lines;
    for (auto first = pieces.begin(); first != pieces.end();) {
        const auto last = std::find_if(first + 1, pieces.end(), [&](const PageLine& piece) {
            return placeOf(piece).y - placeOf(*first).y > first->frame.size / 2;
        });
        std::ranges::sort(first, last, {}, [&](const PageLine& piece) { return placeOf(piece).x; });
        PageLine& line = lines.emplace_back(std::move(*first));
        for (++first; first != last; ++first) {
            if (line.frame.direction != direction)
                line.frame = frameAround(line.line.box(), direction);
            line.line.direction = direction;
            absorb(line, std::move(*first));
        }
    }
    return lines;
}

/// The line cut where it leaves a cell at a gap, with the index of each part's cell.
std::vector<std::pair<std::size_t, PageLine>> partsByCell(const PageLine& line, const SeparatorGrid& separators)
{
    // In ems. A line that crosses a boundary without such a gap is a label that spans it.
    constexpr float LeastCellGap = 0.4F;
    const auto isBetweenCells = [&](const Character& before, const Character& after) {
        return separators.cellAt(centreOf(before.box)) != separators.cellAt(centreOf(after.box)) &&
               oriented(cv::Point2f(after.box.tl() - before.box.br()), line.frame.direction).x >
                   LeastCellGap * line.frame.size;
    };
    std::vector<std::pair<std::size_t, PageLine>> parts;
    for (PageLine& part : cutBetween(line, isBetweenCells))
        parts.emplace_back(separators.cellAt(part.frame.middle()), std::move(part));
    return parts;
}

/// The network's regions, and the lines that it took for cells, which reach further in a sparse table.
std::vector<cv::Rect2f> tableBoxes(const std::vector<PageLine>& lines, const RegionMasks& regions, float em)
{
    // In ems, around a cell's line.
    constexpr float CellMargin = 0.45F;
    cv::Mat1b mask = regions.table > RegionMasks::Even;
    std::vector<cv::Rect2f> cells;
    for (const PageLine& line : lines) {
        if (likeliest(line.kinds) == BlockKind::Table) {
            cells.push_back(surroundings(line.frame, CellMargin));
            mask(regions.cellsUnder(cells.back())) = 255;
        }
    }
    std::vector<cv::Rect2f> boxes;
    for (const cv::Rect2f& region : regions.boxesOf(mask, 0.8F * em)) {
        // The region may take in the title, the notes, and a margin outside the outer rules.
        cv::Rect2f held;
        for (const cv::Rect2f& cell : cells)
            held |= region.contains(centreOf(cell)) ? cell : cv::Rect2f();
        if (!held.empty())
            boxes.push_back(held);
    }
    std::ranges::stable_sort(boxes, std::greater(), &cv::Rect2f::area);
    return boxes;
}

/// Rows that run from right to left are the columns of the picture, from its right.
void turnForVerticalType(TableGrid& grid)
{
    for (TableCell& cell : grid.cells)
        cell = {grid.columns - cell.column - cell.columns, cell.row, cell.columns, cell.rows, cell.box};
    std::swap(grid.rows, grid.columns);
}

Block tableOf(std::span<const PageLine> lines, const SeparatorGrid& separators)
{
    const float size = medianOf(lines, [](const PageLine& line) { return line.frame.size; });
    TableGrid grid = separators.grid();
    std::vector<std::vector<PageLine>> contents(grid.cells.size());
    std::ptrdiff_t vertical = 0;
    for (const PageLine& line : lines) {
        std::vector<std::pair<std::size_t, PageLine>> parts = partsByCell(line, separators);
        // A column of lone digits may have been taken for a vertical line. Its cells are better read one by one.
        if (parts.size() > 1 && isVertical(line.frame.direction) && 2 * parts.size() > line.line.characters.size())
            continue;
        if (line.line.characters.size() > 1)
            vertical += isVertical(line.frame.direction) ? 1 : -1;
        for (auto& [cell, part] : parts)
            contents[cell].push_back(std::move(part));
    }
    if (vertical > 0)
        turnForVerticalType(grid);
    std::vector<std::size_t> order(grid.cells.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(grid.cells[i].row, grid.cells[i].column); });
    Block table{.kind = BlockKind::Table, .odds = certainly(BlockKind::Table), .isSettled = true, .size = size};
    std::vector<TableCell>& cells = table.table.emplace(TableGrid{grid.rows, grid.columns}).cells;
    for (const std::size_t i : order) {
        cells.push_back(grid.cells[i]);
        table.area |= cv::Rect2f(cells.back().box);
        for (PageLine& line : linesOfCell(std::move(contents[i]))) {
            line.line.cell = static_cast<int>(cells.size());
            table.lines.push_back(std::move(line));
        }
    }
    return table;
}

} // namespace

std::vector<Block> takeTables(std::vector<PageLine>& lines, const RegionMasks& regions, float em,
                              const GivenRoles& given)
{
    constexpr std::size_t FewestLines = 4;
    std::vector<Block> tables;
    for (const cv::Rect2f& box : tableBoxes(lines, regions, em)) {
        const auto first = std::stable_partition(
            lines.begin(), lines.end(), [&](const PageLine& line) { return !box.contains(line.frame.middle()); });
        const std::span inside(first, lines.end());
        const auto cells = static_cast<std::size_t>(
            std::ranges::count(inside, BlockKind::Table, [](const PageLine& line) { return likeliest(line.kinds); }));
        const auto isOverruled = [&](const PageLine& line) {
            return given(line.line.box()).value_or(TextRole::Other) != TextRole::Other;
        };
        if (cells < FewestLines || 2 * cells < inside.size() || std::ranges::any_of(inside, isOverruled))
            continue;
        const cv::Rect area = regions.cellsUnder(box);
        const SeparatorGrid separators(regions.betweenRows(area), regions.betweenColumns(area),
                                       cv::Point2f(area.tl()) * regions.cell, regions.cell);
        if (std::min(separators.grid().rows, separators.grid().columns) < 2)
            continue;
        tables.push_back(tableOf(inside, separators));
        lines.erase(first, lines.end());
    }
    return tables;
}

} // namespace midashi

#include "core/project/table_edits.h"

#include "core/image/resample.h"
#include "core/project/arrangement.h"
#include "core/project/corrections.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// The columns of a grid, or its rows.
struct GridAxis {
    int TableGrid::*count;
    int TableCell::*first;
    int TableCell::*span;
    /// On the page, the way in which they follow each other.
    cv::Point step;

    float placeOf(cv::Point2f point) const { return point.dot(step); }

    std::pair<float, float> extentOf(const cv::Rect& box) const
    {
        const float one = placeOf(box.tl());
        const float other = placeOf(box.br());
        return {std::min(one, other), std::max(one, other)};
    }

    cv::Rect withExtent(cv::Rect box, float from, float to) const
    {
        const int sign = step.x + step.y;
        (step.x != 0 ? box.x : box.y) = cvRound(sign > 0 ? from : -to);
        (step.x != 0 ? box.width : box.height) = std::max(cvRound(to - from), 1);
        return box;
    }
};

cv::Rect placeIn(const TableCell& cell)
{
    return {cell.column, cell.row, cell.columns, cell.rows};
}

class TableEditor {
public:
    explicit TableEditor(ArrangedBlock& block) : m_grid(block.block.table.value()), m_lines(block.lines)
    {
        // In vertical type a row is a column of the picture, from its right.
        const auto isAbove = [](const TableCell& one, const TableCell& next) {
            const cv::Point2f way = centreOf(next.box) - centreOf(one.box);
            return one.row == next.row && one.rows == next.rows && way.y > std::abs(way.x);
        };
        if (std::ranges::adjacent_find(m_grid.cells, isAbove) != m_grid.cells.end()) {
            columns.step = {0, 1};
            rows.step = {-1, 0};
        }
    }

    GridAxis columns{&TableGrid::columns, &TableCell::column, &TableCell::columns, {1, 0}};
    GridAxis rows{&TableGrid::rows, &TableCell::row, &TableCell::rows, {0, 1}};

    std::size_t cellAt(const cv::Rect& box) const
    {
        const cv::Point2f point = centreOf(box);
        const auto distance = [&](const TableCell& cell) {
            const cv::Rect2f area = cell.box;
            const float outside = std::hypot(std::max({area.x - point.x, point.x - area.br().x, 0.F}),
                                             std::max({area.y - point.y, point.y - area.br().y, 0.F}));
            return std::pair(outside, cv::norm(centreOf(area) - point));
        };
        return std::ranges::min_element(m_grid.cells, {}, distance) - m_grid.cells.begin();
    }

    /// Adds a line just before this character. It runs through the whole table, but not through any text.
    bool split(const GridAxis& axis, const cv::Rect& character)
    {
        const TableCell own = m_grid.cells[cellAt(character)];
        const auto [start, end] = axis.extentOf(character);
        const float at = start - 0.1F * (end - start);
        if (at <= axis.extentOf(own.box).first)
            return false;
        int index = own.*axis.first;
        while (index + 1 < own.*axis.first + own.*axis.span && startOf(axis, index + 1) < at)
            ++index;
        ++(m_grid.*axis.count);
        for (TableCell cell : std::exchange(m_grid.cells, {})) {
            const bool holdsIt = cell.*axis.first <= index && index < cell.*axis.first + cell.*axis.span;
            const auto [from, to] = axis.extentOf(cell.box);
            const bool parts = holdsIt && from < at && at < to &&
                               (cell == own || (cell.*axis.span == 1 && !crossesText(axis, cell, at)));
            cell.*axis.first += cell.*axis.first > index ? 1 : 0;
            cell.*axis.span += holdsIt ? 1 : 0;
            if (parts) {
                TableCell& before = m_grid.cells.emplace_back(cell);
                before.*axis.span = index + 1 - cell.*axis.first;
                before.box = axis.withExtent(cell.box, from, at);
                cell.*axis.span -= before.*axis.span;
                cell.*axis.first = index + 1;
                cell.box = axis.withExtent(cell.box, at, to);
            }
            m_grid.cells.push_back(cell);
        }
        return true;
    }

    bool join(const GridAxis& axis, const cv::Rect& character)
    {
        return removeLine(axis, m_grid.cells[cellAt(character)].*axis.first);
    }

    /// The line before this column or row.
    bool removeLine(const GridAxis& axis, int index)
    {
        if (index == 0)
            return false;
        --(m_grid.*axis.count);
        for (TableCell& cell : m_grid.cells) {
            if (cell.*axis.first >= index)
                --(cell.*axis.first);
            else if (cell.*axis.first + cell.*axis.span > index)
                --(cell.*axis.span);
        }
        mergeOverlapping();
        return true;
    }

    bool merge(const GridAxis& axis, const cv::Rect& character)
    {
        TableCell& cell = m_grid.cells[cellAt(character)];
        if (cell.*axis.first + cell.*axis.span >= m_grid.*axis.count)
            return false;
        ++(cell.*axis.span);
        mergeOverlapping();
        return true;
    }

    bool mergeAll(const cv::Rect& places)
    {
        const auto first = std::ranges::find_if(
            m_grid.cells, [&](const TableCell& cell) { return !(placeIn(cell) & places).empty(); });
        if (first == m_grid.cells.end())
            return false;
        const cv::Rect all = (placeIn(*first) | places) & cv::Rect(0, 0, m_grid.columns, m_grid.rows);
        *first = {all.y, all.x, all.height, all.width, first->box};
        mergeOverlapping();
        return true;
    }

    bool moveLine(cv::Point2f from, cv::Point2f to)
    {
        const auto [axis, index] = lineNear(from);
        if (axis == nullptr)
            return false;
        const float shift = axis->placeOf(to - from);
        const int neighbour = index + (shift > 0 ? 1 : -1);
        const float room = std::abs(startOf(*axis, neighbour) - startOf(*axis, index));
        constexpr float NarrowestCell = 4;
        if (std::abs(shift) > room - NarrowestCell)
            return removeLine(*axis, index);
        for (TableCell& cell : m_grid.cells) {
            const auto [start, end] = axis->extentOf(cell.box);
            const int first = cell.*axis->first;
            cell.box = axis->withExtent(cell.box, start + (first == index ? shift : 0),
                                        end + (first + cell.*axis->span == index ? shift : 0));
        }
        return true;
    }

    bool splitCell(const cv::Rect& character)
    {
        const std::size_t index = cellAt(character);
        const TableCell whole = m_grid.cells[index];
        std::vector<TableCell> parts;
        for (int row = whole.row; row < whole.row + whole.rows; ++row)
            for (int column = whole.column; column < whole.column + whole.columns; ++column)
                parts.push_back(
                    {row, column, 1, 1, partOf(rows, whole, row, partOf(columns, whole, column, whole.box))});
        m_grid.cells.erase(m_grid.cells.begin() + static_cast<std::ptrdiff_t>(index));
        m_grid.cells.insert(m_grid.cells.end(), parts.begin(), parts.end());
        return parts.size() > 1;
    }

    /// Puts the cells in order, and each character into the cell that it lies in.
    void refill()
    {
        std::ranges::sort(m_grid.cells, {}, [](const TableCell& cell) { return std::pair(cell.row, cell.column); });
        for (Line& line : std::exchange(m_lines, {})) {
            int cell = 0;
            for (Character& character : std::exchange(line.characters, {})) {
                if (const int own = static_cast<int>(cellAt(character.box)) + 1; std::exchange(cell, own) != own) {
                    m_lines.emplace_back(line).cell = own;
                    character.afterSpace = false;
                }
                m_lines.back().characters.push_back(std::move(character));
            }
        }
        std::ranges::stable_sort(m_lines, {}, &Line::cell);
    }

private:
    /// The axis, and the column or row that begins there. Null if the table has no inner line.
    std::pair<const GridAxis*, int> lineNear(cv::Point2f point) const
    {
        std::pair<const GridAxis*, int> nearest;
        float least = std::numeric_limits<float>::max();
        for (const GridAxis* axis : {&columns, &rows}) {
            const GridAxis& other = axis == &columns ? rows : columns;
            for (const TableCell& cell : m_grid.cells) {
                const auto [start, end] = other.extentOf(cell.box);
                const float along = other.placeOf(point);
                const float distance = std::hypot(axis->extentOf(cell.box).first - axis->placeOf(point),
                                                  std::max({start - along, along - end, 0.F}));
                if (cell.*axis->first > 0 && distance < least)
                    std::tie(nearest, least) = std::pair(std::pair(axis, cell.*axis->first), distance);
            }
        }
        return nearest;
    }

    /// Where a column or row begins; halfway between its neighbours if no cell begins or ends there.
    float startOf(const GridAxis& axis, int index) const
    {
        std::vector<float> edges;
        for (const TableCell& cell : m_grid.cells) {
            const auto [from, to] = axis.extentOf(cell.box);
            if (cell.*axis.first == index)
                edges.push_back(from);
            else if (cell.*axis.first + cell.*axis.span == index)
                edges.push_back(to);
        }
        const TableCell& across = *std::ranges::find_if(m_grid.cells, [&](const TableCell& cell) {
            return cell.*axis.first + cell.*axis.span >= index && cell.*axis.first <= index;
        });
        const auto [from, to] = axis.extentOf(across.box);
        return edges.empty()
                   ? std::lerp(from, to,
                               static_cast<float>(index - across.*axis.first) / static_cast<float>(across.*axis.span))
                   : quantile(std::move(edges), 0.5F);
    }

    cv::Rect partOf(const GridAxis& axis, const TableCell& whole, int index, const cv::Rect& box) const
    {
        const auto [from, to] = axis.extentOf(whole.box);
        return axis.withExtent(box, index == whole.*axis.first ? from : startOf(axis, index),
                               index + 1 == whole.*axis.first + whole.*axis.span ? to : startOf(axis, index + 1));
    }

    bool crossesText(const GridAxis& axis, const TableCell& cell, float at) const
    {
        const auto isCrossed = [&](const Character& character) {
            const auto [from, to] = axis.extentOf(character.box);
            const float margin = 0.2F * (to - from);
            return from + margin < at && at < to - margin && cell.box.contains(centreOf(character.box));
        };
        return std::ranges::any_of(m_lines,
                                   [&](const Line& line) { return std::ranges::any_of(line.characters, isCrossed); });
    }

    void mergeOverlapping()
    {
        std::vector<TableCell> apart;
        for (TableCell cell : m_grid.cells) {
            const auto overlaps = [&](const TableCell& other) { return !(placeIn(cell) & placeIn(other)).empty(); };
            for (auto other = apart.begin(); (other = std::ranges::find_if(apart, overlaps)) != apart.end();) {
                const cv::Rect both = placeIn(cell) | placeIn(*other);
                cell = {both.y, both.x, both.height, both.width, cell.box | other->box};
                apart.erase(other);
            }
            apart.push_back(cell);
        }
        m_grid.cells = std::move(apart);
    }

    TableGrid& m_grid;
    std::vector<Line>& m_lines;
};

bool applyTo(TableEditor& table, TableEdit edit, const cv::Rect& character)
{
    switch (edit) {
    case TableEdit::SplitColumn:
        return table.split(table.columns, character);
    case TableEdit::SplitRow:
        return table.split(table.rows, character);
    case TableEdit::JoinColumns:
        return table.join(table.columns, character);
    case TableEdit::JoinRows:
        return table.join(table.rows, character);
    case TableEdit::MergeAcross:
        return table.merge(table.columns, character);
    case TableEdit::MergeDown:
        return table.merge(table.rows, character);
    case TableEdit::SplitCell:
        return table.splitCell(character);
    }
    return false;
}

void changeTable(Region& region, int line, const std::function<bool(TableEditor&)>& change)
{
    if (tableOf(region, line) == nullptr)
        return;
    Arrangement blocks = arrangementOf(region);
    TableEditor table(blocks[locate(blocks, line).first]);
    if (!change(table))
        return;
    table.refill();
    store(std::move(blocks), region);
}

} // namespace

const TableGrid* tableOf(const Region& region, int line)
{
    const PageBlock* block = region.layout ? region.layout->block(region.lines.at(line).block) : nullptr;
    return block != nullptr && block->kind == BlockKind::Table && block->table && !block->table->cells.empty()
               ? &*block->table
               : nullptr;
}

void editTable(Region& region, int line, int character, TableEdit edit)
{
    editTableAt(region, line, cv::Rect(region.lines.at(line).characters.at(character).box), edit);
}

void editTableAt(Region& region, int line, const cv::Rect& box, TableEdit edit)
{
    changeTable(region, line, [&](TableEditor& table) { return applyTo(table, edit, box); });
}

void mergeCells(Region& region, int line, const cv::Rect& places)
{
    changeTable(region, line, [&](TableEditor& table) { return table.mergeAll(places); });
}

void moveTableLine(Region& region, int line, cv::Point from, cv::Point to)
{
    changeTable(region, line, [&](TableEditor& table) { return table.moveLine(from, to); });
}

void writeCell(Region& region, int line, int cell, std::string_view text)
{
    const TableGrid* grid = tableOf(region, line);
    if (grid == nullptr)
        return;
    const cv::Rect box = grid->cells.at(cell).box;
    Arrangement blocks = arrangementOf(region);
    std::vector<Line>& lines = blocks[locate(blocks, line).first].lines;
    // The cell's lines become one, so that the characters that stay keep their boxes.
    Region own{.lines = {{.direction = lines.front().direction, .cell = cell + 1}}};
    std::vector<Character>& characters = own.lines.front().characters;
    for (const Line& each : lines)
        if (each.cell == cell + 1)
            characters.insert(characters.end(), each.characters.begin(), each.characters.end());
    if (characters.empty() && text.empty())
        return;
    if (characters.empty())
        characters.push_back({std::string(ReplacementCharacter), grown(box, -std::min(box.width, box.height) / 6)});
    retype(own, 0, text);
    std::erase_if(lines, [&](const Line& each) { return each.cell == cell + 1; });
    lines.insert(std::ranges::find_if(lines, [&](const Line& each) { return each.cell > cell; }), own.lines.begin(),
                 own.lines.end());
    region.erased.insert(region.erased.end(), own.erased.begin(), own.erased.end());
    store(std::move(blocks), region);
}

} // namespace midashi

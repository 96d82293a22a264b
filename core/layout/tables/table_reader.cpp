#include "core/layout/tables/table_reader.h"

#include "core/image/resample.h"
#include "core/layout/detect/joining.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/layout/tables/cell_reader.h"
#include "core/layout/tables/entries.h"
#include "core/layout/tables/figures.h"
#include "core/layout/tables/table_finder.h"
#include "core/network/graph_network.h"
#include "core/support/error.h"
#include "core/support/parallel.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <numeric>

namespace midashi {
namespace {

PageLine lineInView(PageLine line, const TableView& view)
{
    line.frame = {line.frame.direction, view.inView(line.frame.start), view.inView(line.frame.end),
                  line.frame.size * view.scale(), line.frame.aspect};
    for (Character& character : line.line.characters)
        character.box = view.inView(cv::Rect2f(character.box));
    return line;
}

PageLine lineOnPage(PageLine line, const TableView& view)
{
    line.frame = {line.frame.direction, view.onPage(line.frame.start), view.onPage(line.frame.end),
                  line.frame.size / view.scale(), line.frame.aspect};
    for (Character& character : line.line.characters)
        character.box = view.onPage(cv::Rect2f(character.box));
    return line;
}

/// That of most lines, however long, since a few long headers may run across the others.
Direction directionOfRows(const std::vector<PageLine>& lines)
{
    std::ptrdiff_t vertical = 0;
    for (const PageLine& line : lines)
        if (line.line.characters.size() > 1)
            vertical += isVertical(line.frame.direction) ? 1 : -1;
    return vertical > 0 ? Direction::Vertical : Direction::Horizontal;
}

std::vector<cv::Rect2f> sureIdeographs(const std::vector<PageLine>& lines)
{
    std::vector<cv::Rect2f> boxes;
    for (const PageLine& line : lines)
        for (const Character& character : line.line.characters)
            if (!character.isDoubtful() && scriptOf(firstCodePoint(character.text)) <= Script::Katakana &&
                character.text != "一" && character.text != "ー")
                boxes.emplace_back(character.box);
    return boxes;
}

/// The parts of a line before and after its rows of dots.
std::vector<PageLine> withoutLeaders(const PageLine& line)
{
    const std::vector<Character>& characters = line.line.characters;
    const auto dotsOf = [](const Character& character) {
        return character.text == "…"                             ? 3
               : character.text == "‥"                           ? 2
               : character.text == "." || character.text == "・" ? 1
                                                                 : 0;
    };
    const auto isLeader = [&](const Character& character) {
        const std::ptrdiff_t index = &character - characters.data();
        int dots = 0;
        for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(index - 2, 0); i < std::min(index + 3, std::ssize(characters));
             ++i)
            dots += dotsOf(characters[i]);
        return dotsOf(character) > 0 && dots > 2;
    };
    if (std::ranges::all_of(characters, isLeader) && characters.size() < 3)
        return {line};
    std::vector<PageLine> parts = cutBetween(
        line, [&](const Character& before, const Character& after) { return isLeader(before) != isLeader(after); });
    std::erase_if(parts, [&](const PageLine& part) { return std::ranges::all_of(part.line.characters, dotsOf); });
    return parts;
}

/// Pieces that stand side by side in a cell, as the characters of a letter-spaced label may, become one line.
std::vector<PageLine> linesOfCell(std::vector<PageLine> pieces)
{
    if (pieces.size() < 2)
        return pieces;
    const Direction direction = mainDirectionOf(pieces);
    // A number or a title across the head of a vertical label comes first.
    float head = std::numeric_limits<float>::max();
    for (const PageLine& piece : pieces)
        head = isVertical(piece.frame.direction) && piece.line.characters.size() > 1
                   ? std::min(head, piece.frame.start.y)
                   : head;
    const auto rest = std::stable_partition(pieces.begin(), pieces.end(), [&](const PageLine& piece) {
        return isVertical(direction) && piece.frame.middle().y < head;
    });
    std::vector<PageLine> lines(std::make_move_iterator(pieces.begin()), std::make_move_iterator(rest));
    pieces.erase(pieces.begin(), rest);
    const auto placeOf = [&](const PageLine& piece) {
        const cv::Point2f place = oriented(piece.frame.middle(), direction);
        return cv::Point2f(place.x, isVertical(direction) ? -place.y : place.y);
    };
    std::ranges::stable_sort(pieces, {}, [&](const PageLine& piece) { return placeOf(piece).y; });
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

/// Rows that run from right to left are the columns of the picture, from its right.
void turnForVerticalType(TableGrid& grid)
{
    for (TableCell& cell : grid.cells)
        cell = {grid.columns - cell.column - cell.columns, cell.row, cell.columns, cell.rows, cell.box};
    std::swap(grid.rows, grid.columns);
}

/// One table, from the lines around it to its block.
class TableReader {
public:
    TableReader(const std::vector<PageLine>& lines, const cv::Rect2f& box, float em, const TableSource& source)
        : m_source(source), m_view(source.page, box, em,
                                   {source.detected.rules.mask(), source.detected.regions.cell, sureIdeographs(lines)}),
          m_ink(m_view, directionOfRows(linesIn(lines, m_view.inView(box)))), m_lines(linesIn(lines, seenArea()))
    {
    }

    std::optional<CellGrid> findGrid(bool takesAll) const
    {
        const std::optional<TableEvidence> evidence =
            evidenceOf(m_lines, m_view, m_ink, m_source.knowledge.networks->get<TableNetwork>(), takesAll);
        return evidence ? std::optional(CellGrid(*evidence)) : std::nullopt;
    }

    /// For a line of the page.
    bool isIn(const CellGrid& cells, const PageLine& line) const
    {
        // A long line may stretch the grid beyond the view, over lines that no cell holds.
        return !line.isRuby() && (cells.area() & seenArea()).contains(m_view.inView(line.frame.middle()));
    }

    void addTo(PageTables& tables, const CellGrid& cells) const
    {
        TableGrid grid = cells.grid();
        std::vector<CellContents> contents = contentsOf(cells);
        std::vector<cv::Rect> unread(contents.size());
        forEachInParallel(contents.size(), [&](std::size_t i) {
            throwIfCancelled(m_source.stop);
            contents[i].lines = linesOfCell(std::move(contents[i].lines));
            if (m_source.readsCells)
                unread[i] = readCell(contents[i], m_ink, m_source.knowledge, m_source.stop);
        });
        if (isVertical(m_ink.direction()))
            turnForVerticalType(grid);
        std::vector<std::size_t> order(grid.cells.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(grid.cells[i].row, grid.cells[i].column); });
        Block table{.kind = BlockKind::Table,
                    .odds = certainly(BlockKind::Table),
                    .isSettled = true,
                    .size = TableView::Em / m_view.scale(),
                    .area = m_view.onPage(cells.area())};
        std::vector<TableCell>& stored = table.table.emplace(TableGrid{grid.rows, grid.columns}).cells;
        for (const std::size_t i : order) {
            stored.emplace_back(grid.cells[i]).box = m_view.onPage(cv::Rect2f(grid.cells[i].box));
            for (PageLine& line : contents[i].lines)
                table.lines.emplace_back(lineOnPage(std::move(line), m_view)).line.cell =
                    static_cast<int>(stored.size());
            if (!unread[i].empty())
                tables.unread.push_back(
                    {frameAround(m_view.onPage(cv::Rect2f(grown(unread[i], 2))), m_ink.direction())});
        }
        settleFigures(table);
        doubtFailedSums(table);
        tables.blocks.push_back(std::move(table));
    }

private:
    cv::Rect2f seenArea() const { return grown(boundsOf(m_view.grey()), -cvRound(TableView::Em / 2)); }

    /// In the view, as the area is.
    std::vector<PageLine> linesIn(const std::vector<PageLine>& lines, const cv::Rect2f& area) const
    {
        std::vector<PageLine> inside;
        for (const PageLine& line : lines)
            if (area.contains(m_view.inView(line.frame.middle())))
                std::ranges::move(withoutLeaders(lineInView(line, m_view)), std::back_inserter(inside));
        return inside;
    }

    std::vector<CellContents> contentsOf(const CellGrid& cells) const
    {
        std::vector<CellContents> contents(cells.grid().cells.size());
        const auto isBetweenCells = [&](const Character& before, const Character& after) {
            // A word that reaches over a boundary stays whole.
            const bool inWord = isLatinLetter(firstCodePoint(before.text)) &&
                                isLatinLetter(firstCodePoint(after.text)) && !after.afterSpace &&
                                std::abs(after.box.x - before.box.br().x) < cvRound(TableView::Em / 4);
            return !inWord && cells.cellAt(centreOf(before.box)) != cells.cellAt(centreOf(after.box));
        };
        const cv::Rect2f area = cells.area();
        // Ink goes with the character that it lies under. That of ruby and of other text goes to no cell.
        std::vector<cv::Rect2f> characters;
        std::vector<std::optional<std::size_t>> owners;
        for (const PageLine& line : m_lines) {
            for (PageLine& part : cutBetween(line, isBetweenCells)) {
                const std::size_t cell = cells.cellAt(centreOf(part.line.box()));
                const bool held = !line.isRuby() && area.contains(line.frame.middle());
                std::ranges::transform(part.line.characters, std::back_inserter(characters), &Character::box);
                owners.resize(characters.size(), held ? std::optional(cell) : std::nullopt);
                if (held)
                    contents[cell].lines.push_back(std::move(part));
            }
        }
        const BoxIndex index(std::move(characters));
        for (const InkMark& mark : m_ink.marks()) {
            const cv::Point2f middle = centreOf(mark.box);
            const std::vector<std::size_t> over = index.touching(boxAround(middle, 3, 3));
            if (const std::optional<std::size_t> cell = !over.empty()           ? owners[over.front()]
                                                        : area.contains(middle) ? std::optional(cells.cellAt(middle))
                                                                                : std::nullopt)
                contents[*cell].marks.push_back(mark);
        }
        return contents;
    }

    const TableSource& m_source;
    TableView m_view;
    TableInk m_ink;
    std::vector<PageLine> m_lines;
};

float typeSizeIn(const cv::Rect2f& box, const std::vector<PageLine>& lines)
{
    std::vector<float> sizes;
    for (const PageLine& line : lines)
        if (box.contains(line.frame.middle()))
            sizes.push_back(line.frame.size);
    return quantile(std::move(sizes), 0.5F);
}

/// Returns whether it is a table.
bool takeTable(const cv::Rect2f& box, std::vector<PageLine>& lines, const TableSource& source, const GivenRoles& given,
               PageTables& tables)
{
    const TableReader reader(lines, box, typeSizeIn(box, lines), source);
    const std::optional<CellGrid> cells = reader.findGrid(false);
    if (!cells || std::min(cells->grid().rows, cells->grid().columns) < 2)
        return false;
    const auto isInTable = [&](const PageLine& line) { return reader.isIn(*cells, line); };
    const auto isOverruled = [&](const PageLine& line) {
        return isInTable(line) && given(line.line.box()).value_or(TextRole::Other) != TextRole::Other;
    };
    if (std::ranges::none_of(lines, isInTable) || std::ranges::any_of(lines, isOverruled))
        return false;
    reader.addTo(tables, *cells);
    std::erase_if(lines, isInTable);
    return true;
}

} // namespace

PageTables takeTables(std::vector<PageLine>& lines, const TableSource& source, const GivenRoles& given)
{
    PageTables tables;
    const float em = bodySizeOf(source.detected.lines);
    std::vector<cv::Rect2f> refused;
    // A box may hold several tables, so the boxes are found anew after each.
    for (bool taken = true; taken;) {
        taken = false;
        for (const cv::Rect2f& box : tableBoxes(lines, source.detected, em)) {
            if (std::ranges::count(refused, box) > 0)
                continue;
            taken = takeTable(box, lines, source, given, tables);
            if (taken)
                break;
            refused.push_back(box);
        }
    }
    return tables;
}

PageTables takeAsOneTable(std::vector<PageLine>& lines, const TableSource& source)
{
    PageTables tables;
    cv::Rect2f box;
    for (const PageLine& line : lines)
        box |= surroundings(line.frame, 0.5F);
    if (lines.empty())
        return tables;
    const TableReader reader(lines, box, typeSizeIn(box, lines), source);
    if (const std::optional<CellGrid> cells = reader.findGrid(true)) {
        reader.addTo(tables, *cells);
        std::erase_if(lines, [&](const PageLine& line) { return reader.isIn(*cells, line); });
    }
    return tables;
}

} // namespace midashi

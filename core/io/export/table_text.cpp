#include "core/io/export/table_text.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

namespace midashi {

std::vector<std::vector<Line>> linesByCell(const TableGrid& table, std::span<const Line> lines)
{
    std::vector<std::vector<Line>> cells(table.cells.size());
    for (const Line& line : cells.empty() ? std::span<const Line>() : lines) {
        const auto distance = [&](const TableCell& cell) {
            return cv::norm(centreOf(cell.box) - centreOf(line.box()));
        };
        const bool named = line.cell >= 1 && line.cell <= std::ssize(cells);
        cells[named ? line.cell - 1 : std::ranges::min_element(table.cells, {}, distance) - table.cells.begin()]
            .push_back(line);
    }
    return cells;
}

std::string textOfCell(const std::vector<Line>& lines)
{
    std::string text;
    for (const Line& line : lines)
        if (line.role != TextRole::Ruby)
            runOn(text, line.text());
    return text;
}

std::string textOfTable(const TableGrid& table, std::span<const Line> lines)
{
    const std::vector<std::vector<Line>> contents = linesByCell(table, lines);
    std::string text;
    const TableCell* last = nullptr;
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const TableCell& cell = table.cells[i];
        if (contents[i].empty())
            continue;
        const bool sameRow = last != nullptr && last->row == cell.row;
        text.append(last != nullptr && !sameRow ? "\n" : "")
            .append(std::max(cell.column - (sameRow ? last->column : 0), 0), '\t')
            .append(textOfCell(contents[i]));
        last = &cell;
    }
    return text;
}

} // namespace midashi

#pragma once

// A table's lines, sorted into its cells.

#include "core/document/page_layout.h"

namespace midashi {

/// The lines of each cell. One that names no cell, as one that a person added, goes to the cell nearest to it.
std::vector<std::vector<Line>> linesByCell(const TableGrid& table, std::span<const Line> lines);

/// The lines of one cell as running text.
std::string textOfCell(const std::vector<Line>& lines);

/// A line for each row that has text, with a tab between columns. A spanning cell stands in its first row and column.
std::string textOfTable(const TableGrid& table, std::span<const Line> lines);

} // namespace midashi

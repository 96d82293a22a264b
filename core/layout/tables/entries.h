#pragma once

// From the lines in and around a table to its entries. Everything is in pixels of a TableView.

#include "core/layout/detect/read_lines.h"
#include "core/layout/tables/cell_ink.h"
#include "core/tables/grid.h"

namespace midashi {

struct TableNetwork;

/// Finds a table's entries, and asks the table model about them. With `takesAll`, no line is left out as a title, a
/// note or prose, unless most are cells. Nothing if no entry is in a cell.
std::optional<TableEvidence> evidenceOf(const std::vector<PageLine>& lines, const TableView& view, const TableInk& ink,
                                        const TableNetwork& network, bool takesAll);

} // namespace midashi

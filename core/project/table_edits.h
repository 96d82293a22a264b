#pragma once

// Edits to the grid of a table, at one of its characters. An edit that does not apply changes nothing.

#include "core/project/project.h"

namespace midashi {

enum class TableEdit : std::uint8_t {
    /// A new column begins at the character, or a new row at its line.
    SplitColumn,
    SplitRow,
    /// The line between its column or row and the one before is removed.
    JoinColumns,
    JoinRows,
    /// Its cell takes in the next one in its row, or the one below.
    MergeAcross,
    MergeDown,
    /// Its cell spans one row and one column again.
    SplitCell
};

/// Null if the line is in no table.
const TableGrid* tableOf(const Region& region, int line);

void editTable(Region& region, int line, int character, TableEdit edit);
/// The same at a box on the page, such as that of an empty cell. In all of these, `line` is any of the table's.
void editTableAt(Region& region, int line, const cv::Rect& box, TableEdit edit);
/// `places` counts columns across, and rows down.
void mergeCells(Region& region, int line, const cv::Rect& places);
/// Drags the line between two rows or columns that is nearest to `from`. Dragged up to the next one, it is removed.
void moveTableLine(Region& region, int line, cv::Point from, cv::Point to);
/// `cell` is an index into TableGrid::cells.
void writeCell(Region& region, int line, int cell, std::string_view text);

} // namespace midashi

#pragma once

// Reading a cell so that its characters explain its ink. Everything is in pixels of a TableView.

#include "core/layout/detect/read_lines.h"
#include "core/layout/tables/cell_ink.h"

namespace midashi {

struct CellContents {
    /// In reading order.
    std::vector<PageLine> lines;
    std::vector<InkMark> marks;
};

/// Reads the cell's ink by itself if its lines leave any in doubt, and keeps the better reading. A minus sign, a dash
/// or a decimal point that both lack is added by its shape, as doubtful. Returns the box of the ink that is still
/// unexplained, or an empty one.
cv::Rect readCell(CellContents& cell, const TableInk& ink, const Knowledge& knowledge, const std::stop_token& stop);

} // namespace midashi

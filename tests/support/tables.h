#pragma once

// Printed tables with known cells.

#include "core/document/page_layout.h"

#include <opencv2/core/mat.hpp>

namespace midashi::test {

enum class Ruling : std::uint8_t { Grid, Columns, Header, None };

struct TableDesign {
    /// With the two of the header, and the stub.
    int rows = 7;
    int columns = 5;
    Ruling ruling = Ruling::Grid;
    unsigned seed = 1;
};

struct PrintedTable {
    cv::Mat1b image;
    TableGrid grid;
    /// Of each cell.
    std::vector<std::string> texts;
};

/// Its first header spans all columns of figures, and the stub's spans both rows of the header. The figures are lone
/// digits, negative, with decimals or grouped.
PrintedTable printedTable(const TableDesign& design);

/// The columns and rows of each cell.
std::vector<cv::Rect> placesOf(const TableGrid& grid);

} // namespace midashi::test

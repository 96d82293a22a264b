#pragma once

// Checking a table's figures against its totals.

#include "core/document/page_layout.h"

namespace midashi {

/// A total and the cells that should add up to it, as indices into TableGrid::cells.
using Sum = std::vector<std::size_t>;

/// The sums that fail, given the text of each cell. A row or column is a total if its label says so, or if it is the
/// sum of the others in most places. Figures with decimals may be off by their rounding.
std::vector<Sum> failedSums(const TableGrid& grid, const std::vector<std::string>& texts);

} // namespace midashi

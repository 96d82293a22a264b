#pragma once

// Reading a table cell by cell, where reading it as lines has left something out.

#include "core/layout/order/blocks.h"

namespace midashi {

/// Reads the cells that hold ink and no text, such as a lone digit or a dash. Returns those that still give nothing.
std::vector<DetectedLine> readEmptyCells(Block& table, const cv::Mat& page, const Knowledge& knowledge,
                                         const std::stop_token& stop);

/// In a column of figures, takes a digit for a letter that looks like it. Takes the spaces out of numbers.
void settleFigures(Block& table);

} // namespace midashi

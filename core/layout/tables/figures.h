#pragma once

// What a table's other cells say about the figures in one.

#include "core/layout/order/blocks.h"

namespace midashi {

/// Whether it is a digit, or a sign or point that goes with digits. In vertical type, kanji digits count.
bool isPartOfFigure(const Character& character, Direction direction);

/// In a column of figures, reads O as 0 and the like. Then gives all numbers one decimal mark, and closes them up.
void settleFigures(Block& table);

/// Where a sum fails, makes the least sure character of its cells doubtful. No text changes.
void doubtFailedSums(Block& table);

} // namespace midashi

#pragma once

// A page's blocks with their own lines, in the form in which they are easy to rearrange.

#include "core/project/project.h"

namespace midashi {

struct ArrangedBlock {
    PageBlock block;
    /// Any number that its article's blocks share; 0 for none.
    int article = 0;
    std::vector<Line> lines;
};

using Arrangement = std::vector<ArrangedBlock>;

/// In reading order, with the pictures, and without the blocks whose text was deleted.
Arrangement arrangementOf(const Region& region);
/// Numbers the blocks and articles anew, and marks the layout as the user's.
void store(Arrangement blocks, Region& region);

/// The index of the block that holds this line of the region, and the line's index in it.
std::pair<std::size_t, std::size_t> locate(const Arrangement& blocks, int line);

/// Puts the characters of a new reading into the lines, blocks and cells that the user has arranged. A line where there
/// was none becomes a block after the nearest.
void keepArrangement(const Region& arranged, std::vector<Line>& lines, PageLayout& layout);

} // namespace midashi

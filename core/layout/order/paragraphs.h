#pragma once

// What the print and the words say about where a paragraph ends.

#include "core/layout/order/blocks.h"

namespace midashi {

/// Whether the paragraph goes on from a line of one block to a line of the same or another.
bool goesOn(const Block& from, std::size_t last, const Block& to, std::size_t first);

/// How much the end of one block and the start of another speak for the one following the other, in nats.
float fitOf(const Block& from, const Block& to, const Language& language);

} // namespace midashi

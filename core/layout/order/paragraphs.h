#pragma once

// What the print and the words say about where a paragraph ends.

#include "core/layout/order/blocks.h"

namespace midashi {

bool endsSentence(const Line& line);

/// How far a line of a block stands back from its neighbours at its start and at its end, in ems.
std::pair<float, float> insetsOf(const Block& block, std::size_t index);

/// How much likelier the first characters of `next` are after `last` than with nothing before them, in nats.
float wordFitOf(const Line& last, const Line& next, const Language& language);

/// Sets Line::continues and Line::completesWord. `next` has, for each block, the one in which its text goes on.
void markParagraphs(std::vector<Block>& blocks, const std::vector<std::optional<std::size_t>>& next,
                    const Language& language);

} // namespace midashi

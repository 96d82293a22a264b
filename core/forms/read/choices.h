#pragma once

#include "core/document/line.h"
#include "core/forms/read/writing.h"

namespace midashi {

/// The preprinted items of a field, each with its box to tick or its number.
std::vector<Line> choicesOf(const Frame& frame);

/// Those that are circled or ticked. Each mark counts for the item that it covers best, or else stands nearest to.
std::vector<Line> markedChoices(const Entry& entry, const Frame& frame);

} // namespace midashi

#pragma once

#include "core/document/line.h"
#include "core/forms/read/writing.h"

namespace midashi {

/// The preprinted choices of a field, each with its check box or number.
std::vector<Line> choicesOf(const Frame& frame);

/// The choices that are circled or ticked. Each mark goes to the choice that it overlaps most, or else to the nearest.
std::vector<Line> markedChoices(const Entry& entry, const Frame& frame);

} // namespace midashi

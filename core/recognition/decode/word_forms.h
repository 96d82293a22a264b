#pragma once

// What only a whole word shows about the characters of a decoded line.

#include "core/document/line.h"

namespace midashi {

/// In a right-to-left line, numbers and Latin words still run left to right.
void restoreLeftToRightRuns(std::vector<Character>& characters);

} // namespace midashi

#pragma once

// What only a whole word shows about the characters of a decoded line.

#include "core/document/line.h"

namespace midashi {

/// Many Cyrillic and Greek letters print like Latin ones, and are read as those. This gives them the alphabet of the
/// rest of their word, or else of their line.
void restoreAlphabets(std::vector<Character>& characters);

/// The Latin letter that a Greek or Cyrillic one is read as; any other character is unchanged.
char32_t latinLookalikeOf(char32_t character);

/// In a right-to-left line, numbers and Latin words still run left to right.
void restoreLeftToRightRuns(std::vector<Character>& characters);

} // namespace midashi

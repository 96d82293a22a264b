#pragma once

// The passes that correct the page network's odds for the kinds of lines, by what only reading them shows.

#include "core/layout/detect/read_lines.h"

namespace midashi {

void correctKinds(std::vector<PageLine>& lines, const WordList& names);

} // namespace midashi

#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// Adds to the odds of a line's roles what the network cannot see in its small part of the page.
void correctRoles(PageLine& line, float bodySize, const WordList& names);

} // namespace midashi

#pragma once

#include "core/recognition/decode/spelling.h"

namespace midashi {

/// Where a bracket opens and one of another kind closes, as in 『旅」, makes them a pair if that costs little evidence.
void pairBrackets(Path& path);

/// In a right-to-left line, what looks like a closing bracket opens.
void mirrorBrackets(Candidate& candidate);

} // namespace midashi

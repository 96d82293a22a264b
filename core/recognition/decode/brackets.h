#pragma once

#include "core/recognition/decode/spelling.h"

namespace midashi {

/// Where a bracket opens and one of another kind closes, as in 『旅」, makes them a pair if that costs little evidence.
void pairBrackets(Path& path);

} // namespace midashi

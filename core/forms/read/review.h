#pragma once

#include "core/document/line.h"
#include "core/forms/read/writing.h"

namespace midashi {

/// Makes a character doubtful, however clear it is, if it strays into another field, or if a stroke that lay wholly
/// inside a rule would make it another: 一 may then be 二, and 7 may be 2.
void markUnsafeCharacters(std::vector<Line>& lines, const Entry& entry);

} // namespace midashi

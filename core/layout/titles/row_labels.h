#pragma once

#include "core/layout/titles/field_lines.h"

namespace midashi {

/// The fields by the title model; nothing on a page without a title.
std::optional<FoundFields> labelRows(const PageRows& rows, const Knowledge& knowledge);

} // namespace midashi

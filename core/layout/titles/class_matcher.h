#pragma once

#include "core/layout/titles/field_lines.h"

namespace midashi {

/// The fields by a layout description; nothing if a required one is missing, or all are.
std::optional<FoundFields> matchClass(const LayoutClass& layout, PageRows& rows);

} // namespace midashi

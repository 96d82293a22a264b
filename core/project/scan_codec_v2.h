#pragma once

#include "core/project/project.h"

namespace midashi {

/// Decodes the fixed field order of version 2 projects. Nothing if the data is damaged.
std::optional<Scan> scanOfVersion2(std::string_view bytes);

} // namespace midashi

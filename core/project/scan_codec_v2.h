#pragma once

#include "core/project/project.h"

namespace midashi {

/// A scan's fields in the fixed order that projects of version 2 have. Nothing if they are damaged.
std::optional<Scan> scanOfVersion2(std::string_view bytes);

} // namespace midashi

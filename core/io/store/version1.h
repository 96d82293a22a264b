#pragma once

#include "core/io/project_file.h"

namespace midashi {

/// The JSON that the first release wrote. Throws FileError.
StoredProject decodeVersion1(std::string_view bytes, const std::filesystem::path& path);

} // namespace midashi

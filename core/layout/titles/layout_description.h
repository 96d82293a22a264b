#pragma once

#include "core/recognition/common/layout_class.h"

#include <filesystem>

namespace midashi {

/// Throws a FileError that names `path` and the line.
std::vector<LayoutClass> parseLayouts(const std::vector<std::string>& lines, const std::filesystem::path& path);

} // namespace midashi

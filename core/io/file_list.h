#pragma once

#include <filesystem>
#include <vector>

namespace midashi {

/// One path a line, in any of the encodings that readLines() takes; "-" is standard input. Throws FileError.
std::vector<std::filesystem::path> readFileList(const std::filesystem::path& list);

} // namespace midashi

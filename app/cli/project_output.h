#pragma once

#include "app/cli/read.h"

namespace midashi::cli {

/// Saves each page as it is read. Returns whether all were read.
bool readIntoProject(std::vector<std::filesystem::path> files, const ReadArguments& arguments);

} // namespace midashi::cli

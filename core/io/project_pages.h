#pragma once

#include "core/io/project_file.h"

namespace midashi {

/// As pagesToExport(), but a scan whose stored text is damaged is left out and added to `damaged`.
std::vector<PageText> soundPagesToExport(const Project& project, Format format, std::vector<FileError>& damaged);

} // namespace midashi

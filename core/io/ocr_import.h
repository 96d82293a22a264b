#pragma once

#include "core/project/project.h"

namespace midashi {

/// The pages of an ALTO or PAGE file as scans, with its text as their reading. Each image is looked for where the
/// file says, and then beside the file. One that is not found can be relinked later. Throws FileError.
std::vector<Scan> importScans(const std::filesystem::path& path);
/// The same for the content of `path`.
std::vector<Scan> importScans(std::string_view content, const std::filesystem::path& path);

/// Puts an imported scan in the place of one that shows the same page. Throws FileError if that has corrections.
void adoptImport(Scan& scan, const Scan& imported);

} // namespace midashi

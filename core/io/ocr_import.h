#pragma once

#include "core/project/project.h"

namespace midashi {

/// The pages of an ALTO or PAGE file as scans, with its text as their reading. Each image is looked for where the
/// file says, and then beside the file. One that is not found can be relinked later. Throws FileError.
std::vector<Scan> importScans(const std::filesystem::path& path);
/// The same for the content of `path`.
std::vector<Scan> importScans(std::string_view content, const std::filesystem::path& path);

/// Adds the scan, or puts it in the place of the one that shows the same page. Returns false, and does neither, if
/// that one has corrections.
bool adoptImport(Project& project, Scan scan);

} // namespace midashi

#pragma once

#include "core/project/project.h"
#include "core/support/progress.h"

namespace midashi {

/// The pages of an ALTO, PAGE or NDLOCR file as scans, with its text as their recognition result. Each image is looked
/// for at the stated path, and then beside the file. A missing one can be relinked later. Warns of what is passed over.
/// Throws FileError.
std::vector<Scan> importScans(const std::filesystem::path& path, const Progress& progress);
std::vector<Scan> importScans(const std::filesystem::path& path);
/// The same for the content of `path`.
std::vector<Scan> importScans(std::string_view content, const std::filesystem::path& path, const Progress& progress);
std::vector<Scan> importScans(std::string_view content, const std::filesystem::path& path);

/// Replaces a scan with an imported scan of the same page. Throws FileError if the existing one has corrections.
void adoptImport(Scan& scan, const Scan& imported);

} // namespace midashi

#pragma once

// .midashi files; see docs/formats.md. Loading and saving throw FileError.

#include "core/io/export/exporter.h"
#include "core/project/project.h"

namespace midashi {

inline constexpr const char* ProjectExtension = ".midashi";

struct StoredProject {
    Project project;
    /// In an autosaved copy: the project file that it stands in for, if there is one.
    std::filesystem::path original;
};

/// Image paths come back absolute.
StoredProject loadProject(const std::filesystem::path& path);
/// The same for the content of `path`.
StoredProject decodeProject(std::string_view bytes, const std::filesystem::path& path);
/// Atomic. Image paths are stored relative to the file.
void saveProject(const StoredProject& stored, const std::filesystem::path& path);

/// The scans that have been read, with their corrections. Ground truth takes only wholly confirmed lines.
std::vector<PageText> pagesToExport(const Project& project, Format format);

} // namespace midashi

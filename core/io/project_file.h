#pragma once

// Loading and saving whole .midashi files; see docs/formats.md. Both throw FileError. Use ProjectStore for large
// projects and for concurrent access.

#include "core/io/export/exporter.h"
#include "core/io/export/page_options.h"
#include "core/project/project.h"

namespace midashi {

inline constexpr const char* ProjectExtension = ".midashi";

struct StoredProject {
    Project project;
    /// In an autosave: the project file that it is a copy of, if any.
    std::filesystem::path original;
};

/// Image paths come back absolute.
StoredProject loadProject(const std::filesystem::path& path);
/// The same for the content of `path`.
StoredProject decodeProject(std::string_view bytes, const std::filesystem::path& path);
/// Atomic. Image paths are stored relative to the file.
void saveProject(const StoredProject& stored, const std::filesystem::path& path, const Progress& progress = {});

/// The scans that have been read, with their corrections. Ground truth takes only wholly confirmed lines.
std::vector<PageText> pagesToExport(const Project& project, Format format);

struct ExportChoices {
    Format format = Format::Text;
    /// Whether plain text of several scans has each one's name above it.
    bool named = false;
    PageOptions pages;
};

/// As exportPages(), but where the format allows, with only one file's pages in memory at a time. An empty `target` is
/// standard output. Returns the number of pages; with none, nothing is written. From a PDF, only the project's removed
/// pages are erased. Throws IncompleteExport if a scan's stored text is damaged.
std::size_t exportProject(const Project& project, const ExportChoices& choices, const std::filesystem::path& target,
                          const Progress& progress = {});

} // namespace midashi

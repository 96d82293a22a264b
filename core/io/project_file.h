#pragma once

// .midashi files, whole; see docs/formats.md. Loading and saving throw FileError. For a project that is large, or
// that others work on too, there is ProjectStore.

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
void saveProject(const StoredProject& stored, const std::filesystem::path& path, const Progress& progress = {});

/// The scans that have been read, with their corrections. Ground truth takes only wholly confirmed lines.
std::vector<PageText> pagesToExport(const Project& project, Format format);

struct ExportChoices {
    Format format = Format::Text;
    /// Whether plain text of several scans has each one's name above it.
    bool named = false;
};

/// As exportPages(), but where the format allows, with only one file's pages in memory at a time. An empty `target`
/// is standard output. Returns how many pages there were; with none, nothing is written. Of a PDF, only
/// the project's removed pages are erased. A scan whose stored text is damaged makes it an IncompleteExport.
std::size_t exportProject(const Project& project, const ExportChoices& choices, const std::filesystem::path& target,
                          const Progress& progress = {});

} // namespace midashi

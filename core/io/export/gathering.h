#pragma once

// Exports that take the pages of one file after another, and forget them. Each throws FileError; if that is an
// IncompleteExport, all the other files were written.

#include "core/io/export/exporter.h"

namespace midashi {

/// Between a scan's name and the number of a page after the first.
inline constexpr const char* LaterPageMark = "-p";

struct OutputRules {
    Format format = Format::Text;
    /// Asked of each page of a PDF that is not among those fed. Without it, all of them stay.
    std::function<bool(const std::filesystem::path& file, int page)> erases;
    /// See OutputFile::commit().
    bool mayBeEdited = false;
};

/// For a caller that chooses the pages: of a PDF, all others are erased.
OutputRules onlyGivenPages(Format format);

/// Takes the pages of one file.
using FileSink = std::function<void(std::span<const PageText>, const Progress&)>;
/// Gives every file to the sink.
using FileFeed = std::function<void(const FileSink&)>;

/// Progress counts pages, whichever files they are in. The pages must outlive the feed.
FileFeed feedOf(std::span<const PageText> pages, const Progress& progress);

/// Leaves the target alone if there are no pages. `check` is called all through the writing, and may throw.
void gatherIntoPdf(const FileFeed& feed, const std::filesystem::path& target, const OutputRules& rules,
                   const Progress& progress, const std::function<void()>& check = {});

/// One output for each of the `scans` that is fed.
void gatherIntoTree(const FileFeed& feed, const std::filesystem::path& folder,
                    const std::vector<std::filesystem::path>& scans, const OutputRules& rules,
                    const Progress& progress);

/// One document of pages that are all at hand.
void writeOutput(std::span<const PageText> pages, const std::filesystem::path& file, const OutputRules& rules,
                 const Progress& progress);

} // namespace midashi

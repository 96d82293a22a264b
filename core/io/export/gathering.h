#pragma once

// Streaming exports, which hold only one file's pages at a time. Each throws FileError; if that is an IncompleteExport,
// all the other files were written.

#include "core/io/export/exporter.h"

namespace midashi {

/// The separator between a scan's name and the page number, for pages after the first.
inline constexpr const char* LaterPageMark = "-p";

struct OutputRules {
    Format format = Format::Text;
    /// Whether to erase a PDF page that is not among the exported ones. If unset, all such pages are kept.
    std::function<bool(const std::filesystem::path& file, int page)> erases;
    /// See OutputFile::commit().
    bool mayBeEdited = false;
};

/// Rules for exporting a selection of pages: all other pages of a PDF are erased.
OutputRules onlyGivenPages(Format format);

/// Takes the pages of one file.
using FileSink = std::function<void(std::span<const PageText>, const Progress&)>;
/// Passes every file to the sink.
using FileFeed = std::function<void(const FileSink&)>;

/// Progress counts pages across all files. The pages must outlive the feed.
FileFeed feedOf(std::span<const PageText> pages, const Progress& progress);

/// Leaves the target untouched if there are no pages. `check` is called repeatedly while writing, and may throw.
void gatherIntoPdf(const FileFeed& feed, const std::filesystem::path& target, const OutputRules& rules,
                   const Progress& progress, const std::function<void()>& check = {});

/// Takes a document piece by piece.
using PieceSink = std::function<void(std::string_view)>;

/// Whether the format is one that writeGathered() takes: hOCR, ALTO, Word or Excel.
bool isGathered(Format format);
/// Returns false, and writes nothing, if the feed gives nothing. Images are named relative to `folder`.
bool writeGathered(Format format, const FileFeed& feed, const std::filesystem::path& folder, const PieceSink& write);
/// Leaves the target untouched if there are no pages. An empty one is standard output.
void gatherIntoDocument(const FileFeed& feed, const std::filesystem::path& target, const OutputRules& rules,
                        const Progress& progress);

/// The pages with their files named relative to a document in this folder, or in the current one.
std::vector<PageText> relativeToFolder(const std::filesystem::path& folder, std::span<const PageText> pages);

/// Writes one output for each of the `scans` that the feed supplies.
void gatherIntoTree(const FileFeed& feed, const std::filesystem::path& folder,
                    const std::vector<std::filesystem::path>& scans, const OutputRules& rules,
                    const Progress& progress);

/// Writes one document from pages that are all in memory.
void writeOutput(std::span<const PageText> pages, const std::filesystem::path& file, const OutputRules& rules,
                 const Progress& progress);

} // namespace midashi

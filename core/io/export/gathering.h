#pragma once

// Exports that take the pages of one file after another, and forget them. Each throws FileError; if that is an
// IncompleteExport, all the other files were written.

#include "core/io/export/exporter.h"

namespace midashi {

/// Takes the pages of one file.
using FileSink = std::function<void(std::span<const PageText>, const Progress&)>;
/// Gives every file to the sink.
using FileFeed = std::function<void(const FileSink&)>;

/// Progress counts pages, whichever files they are in. The pages must outlive the feed.
FileFeed feedOf(std::span<const PageText> pages, const Progress& progress);

/// Leaves the target alone if there are no pages. `check` is called all through the writing, and may throw.
void gatherIntoPdf(const FileFeed& feed, Format format, const std::filesystem::path& target,
                   const std::function<void()>& check);

/// One output for each of the `scans` that is fed.
void gatherIntoTree(const FileFeed& feed, Format format, const std::filesystem::path& folder,
                    const std::vector<std::filesystem::path>& scans);

} // namespace midashi

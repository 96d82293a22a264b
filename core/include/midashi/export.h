#pragma once

#include <midashi/document.h>
#include <midashi/error.h>

#include <span>

namespace midashi::api {

/// What a caller should pass on to the user, as English sentences that name a file.
struct ExportReport {
    /// Scans that are missing from the export, which was otherwise written.
    std::vector<std::string> leftOut;
    /// For example, that an existing file was backed up, or that a PDF lost a property.
    std::vector<std::string> warnings;
};

/// The names and meanings are those of `midashi-cli export`.
struct ExportOptions {
    std::string kanji = "printed";
    bool bareImageNames = false;
};

/// A format is named as in `midashi-cli export --format`. `target` is a file, or a folder for one file per scan.
ExportReport exportPages(std::span<const Page> pages, const std::string& format, const std::filesystem::path& target,
                         const ExportOptions& options = {});

/// The same in memory, for the formats that need no folder.
std::string exportedDocument(std::span<const Page> pages, const std::string& format, const ExportOptions& options = {});

} // namespace midashi::api

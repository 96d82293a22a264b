#pragma once

#include "core/io/export/incomplete_export.h"
#include "core/io/export/page_text.h"
#include "core/project/names.h"
#include "core/support/progress.h"

namespace midashi {

/// Csv has a row for each line; Fields is CSV too, with a row for each form or title page. ArchivalPdf is PDF/A-2b.
/// Articles is CSV with a row for each.
enum class Format {
    Text,
    JsonLines,
    Csv,
    Hocr,
    Alto,
    Page,
    Pdf,
    GroundTruth,
    Fields,
    ArchivalPdf,
    Markdown,
    Word,
    VerticalWord,
    Excel,
    Articles,
    Bibtex,
    Ris
};

inline bool isPdf(Format format)
{
    return format == Format::Pdf || format == Format::ArchivalPdf;
}

/// Whether it shows only forms or title pages.
inline bool needsFields(Format format)
{
    return format == Format::Fields || format == Format::Bibtex || format == Format::Ris;
}

const Names<Format>& namesOf(Format tag);
/// Includes the dot; empty for ground truth.
const char* extensionOf(Format format);

/// Whether a document is just a header and one record per page, so that it can be written as pages are read.
bool isStreamed(Format format);
/// `columns` are the fields that Format::Fields shows.
std::string streamHeader(Format format, const std::vector<std::string>& columns = {});
std::string streamRecord(Format format, const PageText& page, const std::vector<std::string>& columns = {});
/// The records of several pages. In JSON Lines, the records of a multi-page file include its outline.
std::string streamRecords(Format format, std::span<const PageText> pages, const std::vector<std::string>& columns = {});

/// Whether these pages need a folder and not a file.
bool needsFolder(Format format, std::size_t pageCount);

/// The whole document, for a format and pages that need no folder. ALTO, PAGE and hOCR name their images relative to
/// `folder`, or to the current one.
std::string exportedDocument(Format format, std::span<const PageText> pages, const Progress& progress = {},
                             const std::filesystem::path& folder = {});

/// The same into a file.
void writeDocument(Format format, std::span<const PageText> pages, const std::filesystem::path& file,
                   const Progress& progress = {});

/// Writes one file, or an OutputTree if `target` is a folder or has to be. Throws FileError; if that is an
/// IncompleteExport, all the other scans were written.
void exportPages(Format format, std::span<const PageText> pages, const std::filesystem::path& target,
                 const Progress& progress = {});

/// Throws FileError if `target` is one of the scans, which easily happens with a searchable PDF of the same name.
void refuseToOverwrite(const std::filesystem::path& target, std::span<const std::filesystem::path> scans);

} // namespace midashi

#pragma once

// The formats that make one document of whole pages.

#include "core/io/export/page_text.h"
#include "core/support/progress.h"

namespace midashi {

/// hOCR 1.2, as XHTML.
std::string hocrDocument(std::span<const PageText> pages);
/// ALTO 4.4.
std::string altoDocument(std::span<const PageText> pages);
/// PAGE 2019, which holds one page.
std::string pageDocument(const PageText& page);
/// The scans with invisible text over them. Opens each page's file again, so it may throw FileError.
std::string pdfDocument(std::span<const PageText> pages, const Progress& progress = {});

/// A folder of line crops with truth.tsv and cells.tsv, as input for readTruth and readSamples. Throws FileError, which
/// may be an IncompleteExport.
void writeGroundTruth(std::span<const PageText> pages, const std::filesystem::path& folder,
                      const Progress& progress = {});

} // namespace midashi

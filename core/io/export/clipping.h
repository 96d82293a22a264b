#pragma once

// One article by itself.

#include "core/io/export/page_text.h"
#include "core/support/progress.h"

namespace midashi {

/// The page without the blocks of any other article.
PageText onlyArticle(PageText page, int article);

/// Cuts the page's blocks out of its scan, upright and with white between them. A target named .pdf becomes a
/// searchable PDF that holds nothing else of the scan, one named .jpg a JPEG, and any other a PNG. Throws FileError.
void writeClipping(const PageText& page, const std::filesystem::path& target, const Progress& progress = {});

} // namespace midashi

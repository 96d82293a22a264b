#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Appends a document's pages with their fields, and its bookmarks. Returns the new pages.
std::vector<QPDFPageObjectHelper> appendDocument(QPDF& target, QPDF& source);

/// So that nothing of it stays in the file, even if a bookmark leads there.
void erasePage(QPDF& pdf, QPDFPageObjectHelper page);

} // namespace midashi

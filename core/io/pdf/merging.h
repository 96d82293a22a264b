#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Appends a document's pages with their fields, and its bookmarks, layers and attachments. Returns the new pages.
std::vector<QPDFPageObjectHelper> appendDocument(QPDF& target, QPDF& source);

} // namespace midashi

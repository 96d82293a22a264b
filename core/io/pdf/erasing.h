#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Removes the pages and everything that only they use or that duplicates their content: images, fonts, annotations,
/// fields and their values, tags, and the bookmarks, links and named destinations that point to them. Page labels are
/// left to the caller.
void erasePages(QPDF& pdf, const std::vector<QPDFPageObjectHelper>& pages);

} // namespace midashi

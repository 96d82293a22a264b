#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Takes the pages out with all that only they use or that repeats them: pictures, fonts, notes, fields and their
/// values, tags, and the bookmarks, links and names that lead there. Page labels are left to the caller.
void erasePages(QPDF& pdf, const std::vector<QPDFPageObjectHelper>& pages);

} // namespace midashi

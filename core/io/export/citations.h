#pragma once

// The fields of title pages as entries for reference managers. A page without a title gives none.

#include "core/io/export/page_text.h"

namespace midashi {

std::string bibtexRecord(const PageText& page);
std::string risRecord(const PageText& page);

} // namespace midashi

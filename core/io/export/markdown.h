#pragma once

#include "core/io/export/page_flow.h"

namespace midashi {

/// GitHub's Markdown, with HTML for ruby and for tables whose cells span. Pictures are embedded after the page's text.
std::string markdownRecords(std::span<const PageText> pages);
/// The same without pictures as a fragment of HTML, for the clipboard.
std::string richTextOf(const PageText& page, Outliner& outliner);

} // namespace midashi

#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/hidden_font.h"

namespace midashi {

/// Adds an invisible text layer to a page, each character over its printed position. The text's image is assumed to
/// fill the page's visible area.
void addHiddenText(QPDFPageObjectHelper page, const PageText& text, const BlankGlyphs& glyphs);

} // namespace midashi

#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/hidden_font.h"

namespace midashi {

/// Lays invisible text over a page, each character on its printed one. The text's picture fills the page's view.
void addHiddenText(QPDFPageObjectHelper page, const PageText& text, const BlankGlyphs& glyphs);

} // namespace midashi

#pragma once

#include "core/io/export/page_text.h"
#include "core/language/language.h"

namespace midashi {

/// What every format may be asked to do with a page.
struct PageOptions {
    /// If set, old and variant forms of kanji are given as today's. The printed form becomes the first alternative.
    std::shared_ptr<const Language> newKanjiOf;
    /// See PageText::bareImageName.
    bool bareImageNames = false;

    void applyTo(PageText& page) const;
};

/// Changes no text's number of code points.
std::string inNewKanji(std::string_view text, const Language& language);

} // namespace midashi

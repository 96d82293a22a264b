#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/objects.h"
#include "core/layout/order/outline.h"

namespace midashi {

/// Makes an item the last child of `parent`, which is an item or the root of the outline.
void appendBookmark(PdfObject parent, PdfObject item);

/// Gives `parent` these children in place of its own. It stays open or closed.
void setBookmarks(PdfObject parent, const std::vector<PdfObject>& items);

/// The root of the document's outline, which is made if there is none.
PdfObject outlineOf(QPDF& pdf);

/// Turns the headings of the pages of a document into bookmarks.
class Bookmarks {
public:
    /// The text's picture fills the page's view.
    void note(QPDFPageObjectHelper page, const PageText& text);
    /// Adds those noted so far. A single page needs none.
    void addTo(QPDF& pdf, bool singlePage);

private:
    struct Mark {
        Heading heading;
        PdfObject destination;
    };

    Outliner m_outliner;
    std::vector<Mark> m_marks;
};

} // namespace midashi

#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/objects.h"
#include "core/layout/order/outline.h"

namespace midashi {

/// Makes an item the last child of `parent`, which is an item or the root of the outline.
void appendBookmark(PdfObject parent, PdfObject item);

/// Replaces the children of `parent`. Its open or closed state is kept.
void setBookmarks(PdfObject parent, const std::vector<PdfObject>& items);

/// The root of the document's outline; created if missing.
PdfObject outlineOf(QPDF& pdf);

/// Turns the headings of the pages of a document into bookmarks.
class Bookmarks {
public:
    /// Collects a page's headings. The text's image is assumed to fill the page's visible area.
    void note(QPDFPageObjectHelper page, const PageText& text);
    /// Adds the bookmarks collected so far. A single page gets none.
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

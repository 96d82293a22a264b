#include "core/io/pdf/bookmarks.h"

namespace midashi {

void appendBookmark(PdfObject parent, PdfObject item)
{
    PdfObject last = parent.getKey("/Last");
    if (last.isDictionary())
        last.replaceKey("/Next", item);
    else
        parent.replaceKey("/First", item);
    item.replaceKey("/Prev", last.isDictionary() ? last : PdfObject::newNull());
    item.replaceKey("/Parent", parent);
    parent.replaceKey("/Last", item);
    const auto shown = [](PdfObject count) { return count.isInteger() ? std::max(count.getIntValueAsInt(), 0) : 0; };
    const long long added = 1LL + shown(item.getKey("/Count"));
    // Stop at the root, which has no title, even if a damaged file gives it a parent.
    for (PdfObject above = parent; above.isDictionary();
         above = above.hasKey("/Title") ? above.getKey("/Parent") : PdfObject::newNull())
        above.replaceKey("/Count", PdfObject::newInteger(added + shown(above.getKey("/Count"))));
}

void setBookmarks(PdfObject parent, const std::vector<PdfObject>& items)
{
    const auto countOf = [](PdfObject item) {
        return item.getKey("/Count").isInteger() ? item.getKey("/Count").getIntValueAsInt() : 0;
    };
    const PdfObject none = PdfObject::newNull();
    long long shown = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
        PdfObject item = items[i];
        item.replaceKey("/Parent", parent);
        item.replaceKey("/Prev", i > 0 ? items[i - 1] : none);
        item.replaceKey("/Next", i + 1 < items.size() ? items[i + 1] : none);
        shown += 1LL + std::max(countOf(item), 0);
    }
    parent.replaceKey("/First", items.empty() ? none : items.front());
    parent.replaceKey("/Last", items.empty() ? none : items.back());
    parent.replaceKey("/Count", items.empty() ? none : PdfObject::newInteger(countOf(parent) < 0 ? -shown : shown));
}

PdfObject outlineOf(QPDF& pdf)
{
    if (!pdf.getRoot().getKey("/Outlines").isDictionary())
        pdf.getRoot().replaceKey("/Outlines", pdf.makeIndirectObject(PdfObject::parse("<</Type /Outlines>>")));
    PdfObject root = pdf.getRoot().getKey("/Outlines");
    root.removeKey("/Title");
    return root;
}

void Bookmarks::note(QPDFPageObjectHelper page, const PageText& text)
{
    for (Heading& heading : m_outliner.headingsOn(text.lines())) {
        const PdfView view(page);
        const QPointF corner = view.toPage.map(QPointF(heading.box.x * view.size.width() / text.size.width,
                                                       heading.box.y * view.size.height() / text.size.height));
        PdfObject destination = PdfObject::parse("[/XYZ " + operands({corner.x(), corner.y()}) + "null]");
        destination.insertItem(0, page.getObjectHandle());
        m_marks.push_back({std::move(heading), destination});
    }
}

void Bookmarks::addTo(QPDF& pdf, bool singlePage)
{
    const std::vector<Mark> marks = std::exchange(m_marks, {});
    m_outliner = {};
    if (marks.empty() || singlePage)
        return;
    std::vector<PdfObject> open{outlineOf(pdf)};
    for (const auto& [heading, destination] : marks) {
        const PdfObject item = pdf.makeIndirectObject(
            PdfObject::newDictionary({{"/Title", PdfObject::newUnicodeString(heading.text)}, {"/Dest", destination}}));
        open.resize(heading.level);
        appendBookmark(open.back(), item);
        open.push_back(item);
    }
}

} // namespace midashi

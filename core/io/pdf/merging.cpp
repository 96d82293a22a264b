#include "core/io/pdf/merging.h"

#include <qpdf/QPDFAcroFormDocumentHelper.hh>
#include <qpdf/QPDFOutlineDocumentHelper.hh>
#include <qpdf/QPDFPageDocumentHelper.hh>

namespace midashi {
namespace {

/// The names of destinations stay behind with the source, so bookmarks and links get the places themselves.
void resolveDestination(PdfObject item, QPDFOutlineDocumentHelper& outlines)
{
    const bool inAction = entryOf(entryOf(item, "/A"), "/S").isNameAndEquals("/GoTo");
    PdfObject holder = inAction ? item.getKey("/A") : item;
    const char* key = inAction ? "/D" : "/Dest";
    if (PdfObject name = holder.getKey(key); name.isName() || name.isString()) {
        PdfObject place = outlines.resolveNamedDest(name);
        holder.replaceKey(key, place.isDictionary() ? place.getKey("/D") : place);
    }
}

void resolveDestinations(std::vector<QPDFOutlineObjectHelper> bookmarks, QPDFOutlineDocumentHelper& outlines)
{
    while (!bookmarks.empty()) {
        QPDFOutlineObjectHelper bookmark = bookmarks.back();
        bookmarks.pop_back();
        resolveDestination(bookmark.getObjectHandle(), outlines);
        std::ranges::copy(bookmark.getKids(), std::back_inserter(bookmarks));
    }
}

void appendBookmark(QPDF& pdf, PdfObject bookmark)
{
    if (!pdf.getRoot().getKey("/Outlines").isDictionary())
        pdf.getRoot().replaceKey("/Outlines", pdf.makeIndirectObject(PdfObject::parse("<</Type /Outlines>>")));
    PdfObject root = pdf.getRoot().getKey("/Outlines");
    PdfObject last = root.getKey("/Last");
    if (last.isDictionary())
        last.replaceKey("/Next", bookmark);
    else
        root.replaceKey("/First", bookmark);
    bookmark.replaceKey("/Prev", last.isDictionary() ? last : PdfObject::newNull());
    bookmark.replaceKey("/Parent", root);
    root.replaceKey("/Last", bookmark);
    const auto shown = [](PdfObject count) { return count.isInteger() ? std::max(count.getIntValueAsInt(), 0) : 0; };
    root.replaceKey("/Count",
                    PdfObject::newInteger(1LL + shown(root.getKey("/Count")) + shown(bookmark.getKey("/Count"))));
}

} // namespace

std::vector<QPDFPageObjectHelper> appendDocument(QPDF& target, QPDF& source)
{
    QPDFOutlineDocumentHelper outlines(source);
    resolveDestinations(outlines.getTopLevelOutlines(), outlines);
    QPDFAcroFormDocumentHelper fields(source);
    QPDFAcroFormDocumentHelper targetFields(target);
    std::vector<QPDFPageObjectHelper> added;
    for (QPDFPageObjectHelper& page : pagesOf(source)) {
        for (QPDFAnnotationObjectHelper& link : page.getAnnotations("/Link"))
            resolveDestination(link.getObjectHandle(), outlines);
        QPDFPageDocumentHelper(target).addPage(page, false);
        added.emplace_back(target.getAllPages().back());
        if (fields.hasAcroForm())
            targetFields.fixCopiedAnnotations(added.back().getObjectHandle(), page.getObjectHandle(), fields);
    }
    for (QPDFOutlineObjectHelper& bookmark : outlines.getTopLevelOutlines())
        if (bookmark.getObjectHandle().isIndirect())
            appendBookmark(target, target.copyForeignObject(bookmark.getObjectHandle()));
    return added;
}

void erasePage(QPDF& pdf, QPDFPageObjectHelper page)
{
    QPDFPageDocumentHelper(pdf).removePage(page);
    pdf.replaceObject(page.getObjectHandle().getObjGen(), PdfObject::newNull());
}

} // namespace midashi

#include "core/io/pdf/merging.h"

#include "core/io/pdf/bookmarks.h"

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
            appendBookmark(outlineOf(target), target.copyForeignObject(bookmark.getObjectHandle()));
    return added;
}

void erasePage(QPDF& pdf, QPDFPageObjectHelper page)
{
    QPDFPageDocumentHelper(pdf).removePage(page);
    pdf.replaceObject(page.getObjectHandle().getObjGen(), PdfObject::newNull());
}

} // namespace midashi

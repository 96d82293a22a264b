#include "core/io/pdf/merging.h"

#include "core/io/pdf/bookmarks.h"

#include <qpdf/QPDFAcroFormDocumentHelper.hh>
#include <qpdf/QPDFNameTreeObjectHelper.hh>
#include <qpdf/QPDFOutlineDocumentHelper.hh>
#include <qpdf/QPDFPageDocumentHelper.hh>

namespace midashi {
namespace {

/// Named destinations are not copied from the source, so bookmarks and links get explicit destinations.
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

PdfObject copiedFrom(QPDF& source, PdfObject object, QPDF& target)
{
    return target.copyForeignObject(object.isIndirect() ? object : source.makeIndirectObject(object.shallowCopy()));
}

/// Builds a new array, since configurations may share one.
void appendItems(PdfObject target, const PdfObject& source, const char* key)
{
    std::vector<PdfObject> items = itemsOf(entryOf(target, key));
    std::ranges::copy(itemsOf(entryOf(source, key)), std::back_inserter(items));
    if (target.isDictionary() && !items.empty())
        target.replaceKey(key, PdfObject::newArray(items));
}

/// A /BaseState would also apply to the other document's layers, so each hidden layer is listed explicitly.
void listHiddenLayers(const PdfObject& layers)
{
    std::vector<PdfObject> configurations = itemsOf(entryOf(layers, "/Configs"));
    configurations.push_back(entryOf(layers, "/D"));
    for (PdfObject& configuration : configurations) {
        if (!entryOf(configuration, "/BaseState").isNameAndEquals("/OFF"))
            continue;
        std::vector<PdfObject> hidden = itemsOf(entryOf(layers, "/OCGs"));
        for (const PdfObject& shown : itemsOf(configuration.getKey("/ON")))
            std::erase_if(hidden, [&](const PdfObject& layer) { return layer.getObjGen() == shown.getObjGen(); });
        configuration.replaceKey("/OFF", PdfObject::newArray(hidden));
        configuration.removeKey("/BaseState");
    }
}

void appendLayers(QPDF& target, QPDF& source)
{
    if (!source.getRoot().getKey("/OCProperties").isDictionary())
        return;
    const PdfObject theirs = copiedFrom(source, source.getRoot().getKey("/OCProperties"), target);
    PdfObject ours = target.getRoot().getKey("/OCProperties");
    if (!ours.isDictionary())
        return target.getRoot().replaceKey("/OCProperties", theirs);
    if (!ours.getKey("/D").isDictionary())
        ours.replaceKey("/D", PdfObject::newDictionary());
    listHiddenLayers(ours);
    listHiddenLayers(theirs);
    for (const auto& [one, other] : {std::pair(ours, theirs), {theirs, ours}})
        for (const PdfObject& alternative : itemsOf(entryOf(one, "/Configs")))
            appendItems(alternative, entryOf(other, "/D"), "/OFF");
    for (const char* key : {"/ON", "/OFF", "/Order", "/Locked", "/RBGroups", "/AS"})
        appendItems(ours.getKey("/D"), entryOf(theirs, "/D"), key);
    for (const char* key : {"/OCGs", "/Configs"})
        appendItems(ours, theirs, key);
}

void appendAttachments(QPDF& target, QPDF& source)
{
    PdfObject theirs = entryOf(source.getRoot().getKey("/Names"), "/EmbeddedFiles");
    if (!theirs.isDictionary())
        return;
    if (!target.getRoot().getKey("/Names").isDictionary())
        target.getRoot().replaceKey("/Names", PdfObject::newDictionary());
    PdfObject names = target.getRoot().getKey("/Names");
    if (!names.getKey("/EmbeddedFiles").isDictionary())
        names.replaceKey("/EmbeddedFiles", QPDFNameTreeObjectHelper::newEmpty(target).getObjectHandle());
    QPDFNameTreeObjectHelper ours(names.getKey("/EmbeddedFiles"), target);
    for (const auto& [name, file] : QPDFNameTreeObjectHelper(theirs, source).getAsMap()) {
        std::string unique = name;
        for (int copy = 2; ours.hasName(unique); ++copy)
            unique.assign(name).append(" ").append(std::to_string(copy));
        ours.insert(unique, copiedFrom(source, file, target));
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
        // These index the source's structure tree, and in the target would refer to the tags of other pages.
        page.getObjectHandle().removeKey("/StructParents");
        for (QPDFAnnotationObjectHelper& annotation : page.getAnnotations())
            annotation.getObjectHandle().removeKey("/StructParent");
        QPDFPageDocumentHelper(target).addPage(page, false);
        added.emplace_back(target.getAllPages().back());
        if (fields.hasAcroForm())
            targetFields.fixCopiedAnnotations(added.back().getObjectHandle(), page.getObjectHandle(), fields);
    }
    for (QPDFOutlineObjectHelper& bookmark : outlines.getTopLevelOutlines())
        if (bookmark.getObjectHandle().isIndirect())
            appendBookmark(outlineOf(target), target.copyForeignObject(bookmark.getObjectHandle()));
    appendLayers(target, source);
    appendAttachments(target, source);
    return added;
}

} // namespace midashi

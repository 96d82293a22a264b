#include "core/io/pdf/erasing.h"

#include "core/io/pdf/bookmarks.h"
#include "core/io/pdf/unused_resources.h"
#include "core/io/pdf/xmp.h"

#include <qpdf/QPDFNameTreeObjectHelper.hh>
#include <qpdf/QPDFPageDocumentHelper.hh>

namespace midashi {
namespace {

/// Objects are marked first and deleted last, since references to them are found by comparing with them.
class PageEraser {
public:
    explicit PageEraser(QPDF& pdf) : m_pdf(pdf), m_root(pdf.getRoot()) {}

    void erase(const std::vector<QPDFPageObjectHelper>& pages)
    {
        m_pdf.pushInheritedAttributesToPage();
        for (QPDFPageObjectHelper page : pages) {
            QPDFPageDocumentHelper(m_pdf).removePage(page);
            mark(page.getObjectHandle());
            for (const PdfObject& annotation : itemsOf(page.getObjectHandle().getKey("/Annots")))
                mark(annotation);
        }
        for (const PdfObject& page : m_pdf.getAllPages())
            for (const PdfObject& annotation : itemsOf(entryOf(page, "/Annots")))
                m_marked.erase(annotation.getObjGen());
        eraseReferences();
        eraseFields();
        eraseTags();
        // Other programs keep search indexes, copies of the pages and previews in these.
        m_root.removeKey("/PieceInfo");
        Xmp metadata(m_pdf);
        metadata.remove("http://ns.adobe.com/xap/1.0/", "Thumbnails|PageInfo");
        metadata.save();
        for (const QPDFObjGen& object : m_marked)
            m_pdf.replaceObject(object, PdfObject::newNull());
        dropUnusedResources(m_pdf);
    }

private:
    void mark(PdfObject object)
    {
        if (object.isIndirect())
            m_marked.insert(object.getObjGen());
    }
    bool isMarked(const PdfObject& object) const { return m_marked.contains(object.getObjGen()); }

    /// Whether a tree node is still unvisited. A damaged file may have cycles or unbounded depth.
    bool enters(PdfObject node, int depth)
    {
        constexpr int MostDepth = 500;
        if (depth > MostDepth)
            throw std::runtime_error("objects are nested too deeply");
        return node.isDictionary() && (!node.isIndirect() || m_visited.insert(node.getObjGen()).second);
    }

    /// Erases the matching items of an array, or a single item in place of one. Returns whether any were erased.
    template <class Test>
    static bool eraseItems(PdfObject holder, const char* key, const Test& goes)
    {
        std::vector<PdfObject> items = oneOrMore(entryOf(holder, key));
        if (std::erase_if(items, goes) == 0)
            return false;
        holder.replaceKey(key, PdfObject::newArray(items));
        return true;
    }

    /// Whether it points to an erased page. `place` is a destination, or an action or named destination that holds one.
    bool leadsToErased(PdfObject place)
    {
        if (place.isDictionary() && place.hasKey("/S") && !place.getKey("/S").isNameAndEquals("/GoTo"))
            return false;
        place = place.isDictionary() ? place.getKey("/D") : place;
        if (place.isName() || place.isString())
            return m_erasedNames.contains(place.isName() ? place.getName() : place.getUTF8Value());
        return !itemsOf(place).empty() && isMarked(place.getArrayItem(0));
    }
    bool pointsToErased(const PdfObject& item)
    {
        return leadsToErased(entryOf(item, "/Dest")) || leadsToErased(entryOf(item, "/A"));
    }

    template <class Test>
    std::vector<std::string> eraseNames(const PdfObject& tree, const Test& goes)
    {
        std::vector<std::string> erased;
        if (!entryOf(tree, "/Names").isArray() && !entryOf(tree, "/Kids").isArray())
            return erased;
        QPDFNameTreeObjectHelper names(tree, m_pdf);
        for (const auto& [name, value] : names.getAsMap())
            if (goes(value) && names.remove(name))
                erased.push_back(name);
        return erased;
    }

    void eraseReferences()
    {
        const auto erasedPlace = [this](const PdfObject& place) { return leadsToErased(place); };
        for (const std::string& name : eraseNames(entryOf(m_root.getKey("/Names"), "/Dests"), erasedPlace))
            m_erasedNames.insert(name);
        for (const auto& [name, place] : entriesOf(m_root.getKey("/Dests"))) {
            if (leadsToErased(place)) {
                m_erasedNames.insert(name);
                m_root.getKey("/Dests").removeKey(name);
            }
        }
        if (leadsToErased(m_root.getKey("/OpenAction")))
            m_root.removeKey("/OpenAction");
        for (const PdfObject& page : m_pdf.getAllPages())
            eraseItems(page, "/Annots", [this](const PdfObject& link) {
                const bool goes = entryOf(link, "/Subtype").isNameAndEquals("/Link") && pointsToErased(link);
                if (goes)
                    mark(link);
                return goes;
            });
        eraseItems(m_root, "/Threads", [this](const PdfObject& thread) {
            for (PdfObject bead = entryOf(thread, "/F"); enters(bead, 0); bead = bead.getKey("/N"))
                if (!isMarked(bead.getKey("/P")))
                    return false;
            return true;
        });
        if (PdfObject outline = m_root.getKey("/Outlines"); enters(outline, 0))
            setBookmarks(outline, remainingBookmarks(outline, 0));
    }

    /// The children of an erased bookmark take its place.
    std::vector<PdfObject> remainingBookmarks(PdfObject parent, int depth) // NOLINT(misc-no-recursion): bounded
    {
        std::vector<PdfObject> remaining;
        for (PdfObject item = parent.getKey("/First"); enters(item, depth); item = item.getKey("/Next")) {
            const std::vector<PdfObject> children = remainingBookmarks(item, depth + 1);
            const bool emptiedHeading =
                children.empty() && item.hasKey("/First") && !item.hasKey("/Dest") && !item.hasKey("/A");
            if (pointsToErased(item) || emptiedHeading) {
                mark(item);
                remaining.insert(remaining.end(), children.begin(), children.end());
            } else {
                setBookmarks(item, children);
                remaining.push_back(item);
            }
        }
        return remaining;
    }

    void eraseFields()
    {
        PdfObject form = m_root.getKey("/AcroForm");
        if (!form.isDictionary())
            return;
        eraseItems(form, "/Fields", [this](const PdfObject& field) { return fieldGoes(field, 0); });
        eraseItems(form, "/CO", [this](const PdfObject& field) { return isMarked(field); });
        // XFA holds its own copy of every page and value.
        form.removeKey("/XFA");
        m_root.removeKey("/NeedsRendering");
    }

    bool fieldGoes(PdfObject field, int depth) // NOLINT(misc-no-recursion): bounded
    {
        if (!enters(field, depth))
            return isMarked(field);
        std::vector<PdfObject> kids;
        const std::vector<PdfObject> all = itemsOf(field.getKey("/Kids"));
        for (const PdfObject& kid : all)
            if (!fieldGoes(kid, depth + 1))
                kids.push_back(kid);
        if (kids.size() < all.size())
            field.replaceKey("/Kids", PdfObject::newArray(kids));
        const bool goes = all.empty() ? isMarked(field) || isMarked(field.getKey("/P")) : kids.empty();
        if (goes)
            mark(field);
        return goes;
    }

    void eraseTags()
    {
        PdfObject tree = m_root.getKey("/StructTreeRoot");
        if (!tree.isDictionary())
            return;
        eraseItems(tree, "/K", [this](const PdfObject& tag) { return tagGoes(tag, false, 0); });
        eraseNames(tree.getKey("/IDTree"), [this](const PdfObject& tag) { return isMarked(tag); });
    }

    /// Whether a node of the structure tree is erased: an element, a content or annotation reference, or a bare MCID.
    bool tagGoes(PdfObject tag, bool onErasedPage, int depth) // NOLINT(misc-no-recursion): bounded
    {
        if (!enters(tag, depth))
            return tag.isDictionary() ? isMarked(tag) : onErasedPage;
        onErasedPage = tag.hasKey("/Pg") ? isMarked(tag.getKey("/Pg")) : onErasedPage;
        const std::vector<PdfObject> all = oneOrMore(tag.getKey("/K"));
        const int erasedBefore = m_erasedTags;
        std::vector<PdfObject> kids;
        for (const PdfObject& kid : all)
            if (!tagGoes(kid, onErasedPage, depth + 1))
                kids.push_back(kid);
        m_erasedTags += static_cast<int>(all.size() - kids.size());
        if (m_erasedTags > erasedBefore) {
            tag.replaceKey("/K", PdfObject::newArray(kids));
            // These entries summarise the whole subtree, including its erased part.
            for (const char* key : {"/ActualText", "/Alt", "/E", "/T"})
                tag.removeKey(key);
        }
        const bool goes = all.empty() ? onErasedPage || isMarked(tag.getKey("/Obj")) : kids.empty();
        if (goes)
            mark(tag);
        return goes;
    }

    QPDF& m_pdf;
    PdfObject m_root;
    std::set<QPDFObjGen> m_marked;
    std::set<QPDFObjGen> m_visited;
    std::set<std::string> m_erasedNames;
    int m_erasedTags = 0;
};

} // namespace

void erasePages(QPDF& pdf, const std::vector<QPDFPageObjectHelper>& pages)
{
    if (!pages.empty())
        PageEraser(pdf).erase(pages);
}

} // namespace midashi

#include "core/io/pdf/unused_resources.h"

namespace midashi {
namespace {

/// Each a category, such as /Font, and a name in it.
using ResourceNames = std::set<std::pair<std::string, std::string>>;

/// Colour spaces are not pruned: they hold no page content, and are referenced in more ways.
constexpr std::array PrunedCategories = {"/XObject", "/Font", "/ExtGState", "/Shading", "/Pattern", "/Properties"};

class ResourceNameFinder : public PdfObject::TokenFilter {
public:
    ResourceNames names;

    void handleToken(const QPDFTokenizer::Token& token) override
    {
        static const std::map<std::string, std::string> categories = {
            {"Do", "/XObject"},  {"Tf", "/Font"},     {"gs", "/ExtGState"},   {"sh", "/Shading"},
            {"scn", "/Pattern"}, {"SCN", "/Pattern"}, {"BDC", "/Properties"}, {"DP", "/Properties"}};
        if (token.getType() == QPDFTokenizer::tt_name)
            m_lastName = token.getValue();
        else if (token.getType() == QPDFTokenizer::tt_word && categories.contains(token.getValue()))
            names.emplace(categories.at(token.getValue()), m_lastName);
    }

private:
    std::string m_lastName;
};

/// The content streams of a form, a pattern, a Type 3 font, or of a graphics state's soft mask.
std::vector<PdfObject> contentStreamsOf(PdfObject object)
{
    std::vector<PdfObject> streams;
    for (const auto& [name, glyph] : entriesOf(entryOf(object, "/CharProcs")))
        streams.push_back(glyph);
    streams.push_back(entryOf(entryOf(object, "/SMask"), "/G"));
    if (!entryOf(object, "/BBox").isNull() || object.isFormXObject())
        streams.push_back(object);
    std::erase_if(streams, [](PdfObject stream) { return !stream.isStream(); });
    return streams;
}

void findNamesIn(PdfObject stream, ResourceNameFinder& finder)
{
    // Unlike the filter, this throws if it cannot decode.
    stream.getStreamData(qpdf_dl_specialized);
    stream.filterAsContents(&finder);
}

/// The resource names that the object's content uses, including those that nested objects without their own resources
/// inherit.
ResourceNames namesUsedBy(PdfObject object)
{
    ResourceNameFinder finder;
    std::vector<PdfObject> pending = contentStreamsOf(object);
    if (object.isPageObject())
        QPDFPageObjectHelper(object).filterContents(&finder);
    for (const PdfObject& stream : pending)
        findNamesIn(stream, finder);
    const PdfObject resources = entryOf(object, "/Resources");
    const auto named = [](const PdfObject& from, const ResourceNames::value_type& name) {
        return entryOf(entryOf(from, name.first), name.second);
    };
    ResourceNames used = finder.names;
    pending.clear();
    for (const auto& name : used)
        pending.push_back(named(resources, name));
    for (const PdfObject& annotation : itemsOf(entryOf(object, "/Annots")))
        pending.push_back(entryOf(entryOf(annotation, "/AP"), "/N"));
    for (std::set<QPDFObjGen> seen; !pending.empty();) {
        const PdfObject drawn = pending.back();
        pending.pop_back();
        for (const PdfObject& stream : contentStreamsOf(drawn)) {
            ResourceNameFinder inner;
            if (seen.insert(stream.getObjGen()).second)
                findNamesIn(stream, inner);
            for (const auto& name : inner.names) {
                PdfObject own = named(entryOf(stream, "/Resources"), name);
                own = own.isNull() ? named(entryOf(drawn, "/Resources"), name) : own;
                pending.push_back(own.isNull() ? named(resources, name) : own);
                if (own.isNull())
                    used.insert(name);
            }
        }
    }
    return used;
}

/// Returns a copy, since other objects may use the remaining resources.
template <class Test>
PdfObject withOnly(PdfObject resources, const Test& stays)
{
    PdfObject copy = resources.shallowCopy();
    for (const char* category : PrunedCategories) {
        std::map<std::string, PdfObject> entries = entriesOf(resources.getKey(category));
        if (std::erase_if(entries, [&](const auto& entry) { return !stays(category, entry.first); }) > 0)
            copy.replaceKey(category, PdfObject::newDictionary(entries));
    }
    return copy;
}

void pruneResourcesOf(PdfObject object, PdfObject entries)
{
    if (PdfObject resources = entries.getKey("/Resources"); resources.isDictionary()) {
        const ResourceNames used = namesUsedBy(object);
        entries.replaceKey("/Resources", withOnly(resources, [&](const char* category, const std::string& name) {
                               return used.contains({category, name});
                           }));
    }
    // Of a form's default resources, keep the fonts, which its fields need.
    if (PdfObject defaults = entries.getKey("/DR"); defaults.isDictionary())
        entries.replaceKey("/DR", withOnly(defaults, [](std::string_view category, const std::string& /*name*/) {
                               return category == "/Font";
                           }));
}

} // namespace

void dropUnusedResources(QPDF& pdf)
{
    std::set<QPDFObjGen> seen;
    for (std::vector<PdfObject> pending{pdf.getRoot()}; !pending.empty();) {
        PdfObject object = pending.back();
        pending.pop_back();
        if (object.isIndirect() && !seen.insert(object.getObjGen()).second)
            continue;
        PdfObject entries = object.isStream() ? object.getDict() : object;
        if (entries.isDictionary())
            pruneResourcesOf(object, entries);
        for (const auto& [key, value] : entriesOf(entries))
            pending.push_back(value);
        std::ranges::copy(itemsOf(object), std::back_inserter(pending));
    }
}

} // namespace midashi

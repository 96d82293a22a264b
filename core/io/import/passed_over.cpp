#include "core/io/import/foreign_page.h"

namespace midashi {
namespace {

bool holdsText(const XmlElement& line)
{
    const auto isText = [](const XmlElement* part) { return !(part->text + (*part)["CONTENT"]).trimmed().isEmpty(); };
    return !line["STRING"].trimmed().isEmpty() ||
           std::ranges::any_of(line.allOf({"Unicode", "PlainText", "String"}), isText);
}

} // namespace

std::map<QString, qsizetype> passedOverIn(const XmlElement& root, std::span<const PageText> pages)
{
    std::map<QString, qsizetype> counts;
    for (const XmlElement* element :
         root.allOf({"SeparatorRegion", "MathsRegion", "ChemRegion", "MusicRegion", "NoiseRegion", "UnknownRegion",
                     "CustomRegion", "Relation", "GraphicalElement", "ALTERNATIVE", "Variant"}))
        ++counts[element->name];
    for (const XmlElement* element : root.allOf({"TextRegion", "TextLine", "Word", "Glyph"}))
        if (const auto readings = std::ranges::count(element->children, QLatin1String("TextEquiv"), &XmlElement::name);
            readings > 1)
            counts[QStringLiteral("TextEquiv")] += readings - 1;
    for (const XmlElement* block : root.all("BLOCK"))
        if ((*block)["TYPE"] != u"図版" && !holdsText(*block) && block->all("LINE").empty())
            ++counts[block->name];
    // Whatever the reason, a line with text that did not arrive is counted.
    const std::vector<const XmlElement*> lines = root.allOf({"TextLine", "LINE"});
    qsizetype missing = std::ranges::count_if(lines, [](const XmlElement* line) { return holdsText(*line); });
    for (const PageText& page : pages)
        for (const std::vector<Line>& block : page.blocks)
            missing -= std::ssize(block);
    if (missing > 0)
        counts[lines.front()->name] = missing;
    return counts;
}

} // namespace midashi

#include "core/io/export/documents.h"
#include "core/io/export/xml_writer.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

XmlWriter::Attributes placed(const cv::Rect& box, XmlWriter::Attributes attributes = {})
{
    attributes.insert(attributes.end(),
                      {{"HPOS", box.x}, {"VPOS", box.y}, {"WIDTH", box.width}, {"HEIGHT", box.height}});
    return attributes;
}

const char* baseDirection(Direction direction)
{
    constexpr std::array Names = {"ltr", "ttb", "rtl"};
    return Names[static_cast<std::size_t>(direction)];
}

void writeAltoLine(XmlWriter& xml, const Line& line)
{
    const auto scope = xml.open("TextLine", placed(line.box(), {{"BASEDIRECTION", baseDirection(line.direction)}}));
    for (const Word& word : wordsOf(line)) {
        if (word.characters.data() != line.characters.data())
            xml.empty("SP");
        const auto string = xml.open("String", placed(word.box, {{"CONTENT", word.text}, {"WC", word.confidence}}));
        // A Glyph holds one code point, so a longer label becomes several in the same box.
        for (const Character& character : word.characters)
            for (const char32_t point : toUtf32(character.text))
                xml.empty("Glyph", placed(character.box, {{"CONTENT", toUtf8(point)}, {"GC", character.confidence}}));
    }
}

void writeAltoPage(XmlWriter& xml, const PageText& page, int number)
{
    const std::string id = "page" + std::to_string(number);
    const auto scope = xml.open(
        "Page", {{"ID", id}, {"PHYSICAL_IMG_NR", number}, {"WIDTH", page.size.width}, {"HEIGHT", page.size.height}});
    const auto space = xml.open("PrintSpace", placed({{}, page.size}));
    int count = 0;
    for (const std::vector<Line>& block : page.blocks) {
        const auto text =
            xml.open("TextBlock", placed(boxOf(block), {{"ID", id + "_block" + std::to_string(++count)}}));
        for (const Line& line : block)
            writeAltoLine(xml, line);
    }
}

} // namespace

std::string altoDocument(std::span<const PageText> pages)
{
    XmlWriter xml;
    {
        const auto alto =
            xml.open("alto", {{"xmlns", "http://www.loc.gov/standards/alto/ns-v4#"}, {"SCHEMAVERSION", "4.4"}});
        {
            const auto description = xml.open("Description");
            xml.leaf("MeasurementUnit", "pixel");
            const auto source = xml.open("sourceImageInformation");
            if (!pages.empty())
                xml.leaf("fileName", pages.front().file.string());
            for (std::size_t i = 0; i < pages.size() && pages.size() > 1; ++i)
                xml.leaf("fileIdentifier", pages[i].file.string(),
                         {{"fileIdentifierLocation", "page" + std::to_string(i + 1)}});
        }
        const auto layout = xml.open("Layout");
        int number = 0;
        for (const PageText& page : pages)
            writeAltoPage(xml, page, ++number);
    }
    return xml.finish();
}

} // namespace midashi

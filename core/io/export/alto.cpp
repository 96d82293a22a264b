#include "core/io/export/documents.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/table_text.h"
#include "core/io/export/xml_writer.h"
#include "core/project/names.h"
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

std::string altoPageId(std::size_t page)
{
    return "page" + std::to_string(page + 1);
}

std::string altoBlockId(std::size_t page, const BlockNode& block)
{
    return altoPageId(page) + "_block" + std::to_string(block.number);
}

void writeRoleTags(XmlWriter& xml)
{
    const auto tags = xml.open("Tags");
    for (const auto& [name, role] : namesOf(TextRole{}))
        xml.empty("StructureTag", {{"ID", name}, {"TYPE", "role"}, {"LABEL", name}});
}

/// One group for each article.
void writeAltoOrder(XmlWriter& xml, std::span<const PageText> pages)
{
    if (std::ranges::all_of(pages, [](const PageText& page) { return page.blocks.empty(); }))
        return;
    const auto order = xml.open("ReadingOrder");
    const auto all = xml.open("OrderedGroup", {{"ID", "order"}});
    for (std::size_t page = 0; page < pages.size(); ++page) {
        const PageTree tree(pages[page]);
        for (const ArticleNode& article : tree.articles()) {
            const auto group = xml.open("OrderedGroup", {{"ID", altoBlockId(page, article.blocks.front()) +
                                                                    (article.number > 0 ? "_article" : "_others")}});
            for (const BlockNode& block : article.blocks)
                xml.empty("ElementRef", {{"ID", altoBlockId(page, block) + "_ref"}, {"REF", altoBlockId(page, block)}});
        }
    }
}

void writeAltoBlock(XmlWriter& xml, const BlockNode& block, const std::string& id, Rotation rotation)
{
    if (block.kind == BlockKind::Picture)
        return xml.empty("Illustration", placed(block.box, {{"ID", id}}));
    const auto writeText = [&](const std::string& name, const cv::Rect& box, std::span<const Line> lines) {
        XmlWriter::Attributes attributes{{"ID", name}, {"TAGREFS", nameOf(roleOf(block.kind))}};
        if (rotation != Rotation::None)
            attributes.emplace_back("ROTATION", degreesOf(rotation));
        const auto text = xml.open("TextBlock", placed(box, attributes));
        for (const Line& line : lines)
            writeAltoLine(xml, line);
    };
    const TableGrid* table = block.table();
    if (table == nullptr)
        return writeText(id, block.box, block.lines);
    // ALTO has no attributes for a cell's place, so its ID tells it.
    const auto composed = xml.open("ComposedBlock", placed(block.block->box(), {{"ID", id}, {"TYPE", "table"}}));
    const std::vector<std::vector<Line>> contents = linesByCell(*table, block.lines);
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const TableCell& cell = table->cells[i];
        writeText(id + QStringLiteral("_r%1_c%2_%3x%4")
                           .arg(cell.row)
                           .arg(cell.column)
                           .arg(cell.rows)
                           .arg(cell.columns)
                           .toStdString(),
                  cell.box, contents[i]);
    }
}

void writeAltoPage(XmlWriter& xml, const PageText& page, std::size_t index, bool ofOneFile)
{
    const auto scope = xml.open("Page", {{"ID", altoPageId(index)},
                                         {"PHYSICAL_IMG_NR", (ofOneFile ? page.page : static_cast<int>(index)) + 1},
                                         {"WIDTH", page.size.width},
                                         {"HEIGHT", page.size.height}});
    const auto space = xml.open("PrintSpace", placed({{}, page.size}));
    const PageTree tree(page);
    for (const ArticleNode& article : tree.articles())
        for (const BlockNode& block : article.blocks)
            writeAltoBlock(xml, block, altoBlockId(index, block), page.rotation);
}

} // namespace

std::string altoDocument(std::span<const PageText> pages)
{
    const bool ofOneFile =
        std::ranges::all_of(pages, [&](const PageText& page) { return page.file == pages.front().file; });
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
            for (std::size_t i = 0; i < pages.size() && pages.size() > 1; ++i) {
                xml.leaf("fileIdentifier", pages[i].file.string(), {{"fileIdentifierLocation", altoPageId(i)}});
                if (!ofOneFile && pages[i].page > 0)
                    xml.leaf("fileIdentifier", std::to_string(pages[i].page + 1),
                             {{"fileIdentifierLocation", altoPageId(i) + "#page"}});
            }
        }
        writeRoleTags(xml);
        writeAltoOrder(xml, pages);
        const auto layout = xml.open("Layout");
        for (std::size_t i = 0; i < pages.size(); ++i)
            writeAltoPage(xml, pages[i], i, ofOneFile);
    }
    return xml.finish();
}

} // namespace midashi

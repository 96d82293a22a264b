#include "core/io/export/documents.h"
#include "core/io/export/line_shape.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/table_text.h"
#include "core/io/export/xml_writer.h"
#include "core/project/names.h"

#include <QDateTime>

namespace midashi {
namespace {

void writeCoords(XmlWriter& xml, const cv::Rect& box)
{
    xml.empty("Coords", {{"points", pointList(cornersOf(box))}});
}

void writeText(XmlWriter& xml, const std::string& text, const XmlWriter::Attributes& attributes = {})
{
    const auto scope = xml.open("TextEquiv", attributes);
    xml.leaf("Unicode", text);
}

const char* readingDirection(Direction direction)
{
    constexpr std::array Names = {"left-to-right", "top-to-bottom", "right-to-left"};
    return Names[static_cast<std::size_t>(direction)];
}

void writeTextLine(XmlWriter& xml, const Line& line, const std::string& id, Rotation rotation)
{
    const char* flow = !line.continues      ? "flow {continues:nothing;}"
                       : line.completesWord ? "flow {continues:word;}"
                                            : "flow {continues:paragraph;}";
    const auto scope =
        xml.open("TextLine", {{"id", id}, {"readingDirection", readingDirection(line.direction)}, {"custom", flow}});
    xml.empty("Coords", {{"points", pointList(polygonOf(line))}});
    xml.empty("Baseline", {{"points", pointList(baselineOf(line, rotation))}});
    int words = 0;
    int glyphs = 0;
    for (const Word& word : wordsOf(line)) {
        const auto wordScope = xml.open("Word", {{"id", id + "w" + std::to_string(++words)}});
        writeCoords(xml, word.box);
        for (const Character& character : word.characters) {
            const auto glyph = xml.open("Glyph", {{"id", id + "g" + std::to_string(++glyphs)}});
            writeCoords(xml, character.box);
            writeText(xml, character.text, {{"conf", character.confidence}});
        }
        writeText(xml, word.text, {{"conf", word.confidence}});
    }
    writeText(xml, line.text());
}

std::string regionId(const BlockNode& block)
{
    return std::string("r").append(std::to_string(block.number));
}

std::string cellId(const BlockNode& block, std::size_t cell)
{
    return regionId(block) + "c" + std::to_string(cell + 1);
}

void referTo(XmlWriter& xml, const BlockNode& block)
{
    const XmlWriter::Attributes reference{{"index", block.number - 1}, {"regionRef", regionId(block)}};
    const TableGrid* table = block.table();
    if (table == nullptr)
        return xml.empty("RegionRefIndexed", reference);
    const auto cells = xml.open("OrderedGroupIndexed", {{"id", regionId(block) + "cells"}, reference[0], reference[1]});
    for (std::size_t cell = 0; cell < table->cells.size(); ++cell)
        xml.empty("RegionRefIndexed", {{"index", static_cast<int>(cell)}, {"regionRef", cellId(block, cell)}});
}

void writePageOrder(XmlWriter& xml, const PageTree& tree)
{
    const auto order = xml.open("ReadingOrder");
    const auto all = xml.open("OrderedGroup", {{"id", "order"}});
    const auto refer = [&](const ArticleNode& article) {
        for (const BlockNode& block : article.blocks)
            referTo(xml, block);
    };
    for (const ArticleNode& article : tree.articles()) {
        if (article.number == 0) {
            refer(article);
            continue;
        }
        const BlockNode& first = article.blocks.front();
        const auto group =
            xml.open("OrderedGroupIndexed", {{"id", regionId(first) + "article" + std::to_string(article.number)},
                                             {"index", first.number - 1},
                                             {"type", "article"}});
        refer(article);
    }
}

const char* regionType(BlockKind kind)
{
    switch (kind) {
    case BlockKind::Heading:
        return "heading";
    case BlockKind::Paragraph:
        return "paragraph";
    case BlockKind::Caption:
        return "caption";
    case BlockKind::RunningHead:
        return "header";
    case BlockKind::PageNumber:
        return "page-number";
    case BlockKind::Byline:
        return "credit";
    case BlockKind::Note:
        return "footnote";
    default:
        return "other";
    }
}

void writeLinesAndText(XmlWriter& xml, std::span<const Line> lines, const std::string& id, Rotation rotation)
{
    for (std::size_t line = 0; line < lines.size(); ++line)
        writeTextLine(xml, lines[line], id + "l" + std::to_string(line + 1), rotation);
    writeText(xml, textOf({lines.begin(), lines.end()}));
}

void writeTableRegion(XmlWriter& xml, const BlockNode& block, const TableGrid& table, Rotation rotation)
{
    {
        const auto region =
            xml.open("TableRegion", {{"id", regionId(block)}, {"rows", table.rows}, {"columns", table.columns}});
        writeCoords(xml, block.box);
    }
    // The cells follow their table and are not nested in it, since kraken finds no lines in nested regions.
    const std::vector<std::vector<Line>> contents = linesByCell(table, block.lines);
    for (std::size_t i = 0; i < contents.size(); ++i) {
        const TableCell& cell = table.cells[i];
        const std::string id = cellId(block, i);
        const auto text = xml.open("TextRegion", {{"id", id}});
        writeCoords(xml, cell.box);
        {
            const auto roles = xml.open("Roles");
            xml.empty("TableCellRole", {{"rowIndex", cell.row},
                                        {"columnIndex", cell.column},
                                        {"rowSpan", cell.rows},
                                        {"colSpan", cell.columns}});
        }
        writeLinesAndText(xml, contents[i], id, rotation);
    }
}

void writeRegion(XmlWriter& xml, const BlockNode& block, Rotation rotation)
{
    const std::string id = regionId(block);
    if (block.kind == BlockKind::Picture) {
        const auto region = xml.open("ImageRegion", {{"id", id}});
        return writeCoords(xml, block.box);
    }
    if (const TableGrid* table = block.table())
        return writeTableRegion(xml, block, *table, rotation);
    XmlWriter::Attributes attributes{{"id", id}, {"type", regionType(block.kind)}};
    // eScriptorium looks for the type here alone.
    attributes.emplace_back("custom", "structure {type:" + nameOf(block.kind) + ";}");
    if (block.lines.front().continues)
        attributes.emplace_back("continuation", "true");
    const auto region = xml.open("TextRegion", attributes);
    writeCoords(xml, block.box);
    writeLinesAndText(xml, block.lines, id, rotation);
}

void writeRegions(XmlWriter& xml, const PageText& page)
{
    const PageTree tree(page);
    if (!tree.articles().empty())
        writePageOrder(xml, tree);
    for (const ArticleNode& article : tree.articles())
        for (const BlockNode& block : article.blocks)
            writeRegion(xml, block, page.rotation);
}

} // namespace

std::string pageDocument(const PageText& page)
{
    XmlWriter xml;
    {
        const std::string schema = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";
        const auto root = xml.open("PcGts", {{"xmlns", schema},
                                             {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
                                             {"xsi:schemaLocation", schema + ' ' + schema + "/pagecontent.xsd"}});
        {
            const std::string now = QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString();
            const auto metadata = xml.open("Metadata");
            xml.leaf("Creator", "Midashi " MIDASHI_VERSION);
            xml.leaf("Created", now);
            xml.leaf("LastChange", now);
        }
        XmlWriter::Attributes attributes{
            {"imageFilename", page.file.string()}, {"imageWidth", page.size.width}, {"imageHeight", page.size.height}};
        if (const int degrees = degreesOf(page.rotation); degrees != 0)
            attributes.emplace_back("orientation", degrees > 180 ? degrees - 360 : degrees);
        if (page.page > 0)
            attributes.emplace_back("custom", "image {page:" + std::to_string(page.page + 1) + ";}");
        const auto scope = xml.open("Page", attributes);
        writeRegions(xml, page);
    }
    return xml.finish();
}

} // namespace midashi

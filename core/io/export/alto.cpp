#include "core/io/export/documents.h"
#include "core/io/export/line_shape.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/spool.h"
#include "core/io/export/streamed_xml.h"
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

void writeAltoLine(XmlWriter& xml, const Line& line, const std::string& id, Rotation rotation)
{
    XmlWriter::Attributes attributes{{"ID", id},
                                     {"BASELINE", pointList(baselineOf(line, rotation))},
                                     {"BASEDIRECTION", baseDirection(line.direction)}};
    if (line.continues)
        attributes.emplace_back("TAGREFS", line.completesWord ? "continues completes-word" : "continues");
    const auto scope = xml.open("TextLine", placed(line.box(), attributes));
    {
        const auto shape = xml.open("Shape");
        xml.empty("Polygon", {{"POINTS", pointList(polygonOf(line))}});
    }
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

/// ALTO has no attributes for a cell's place, so its ID tells it.
std::string altoCellId(const std::string& table, const TableCell& cell)
{
    return table + QStringLiteral("_r%1_c%2_%3x%4")
                       .arg(cell.row)
                       .arg(cell.column)
                       .arg(cell.rows)
                       .arg(cell.columns)
                       .toStdString();
}

/// A block's finer kind is its style, because programs compare its TAGREFS with a role.
void writeAltoStyles(XmlWriter& xml)
{
    const auto styles = xml.open("Styles");
    for (const auto& [name, kind] : namesOf(BlockKind{}))
        xml.empty("ParagraphStyle", {{"ID", "kind-" + name}});
}

void writeAltoTags(XmlWriter& xml)
{
    const auto tags = xml.open("Tags");
    for (const auto& [name, role] : namesOf(TextRole{}))
        xml.empty("StructureTag", {{"ID", name}, {"TYPE", "role"}, {"LABEL", name}});
    for (const char* name : {"continues", "completes-word"})
        xml.empty("OtherTag", {{"ID", name}, {"TYPE", "flow"}, {"LABEL", name}});
}

/// One group for each article.
std::string altoOrderOf(const PageTree& tree, std::size_t page)
{
    XmlWriter xml(XmlWriter::Fragment{});
    const auto refer = [&](const std::string& id) { xml.empty("ElementRef", {{"ID", id + "_ref"}, {"REF", id}}); };
    for (const ArticleNode& article : tree.articles()) {
        const std::string owner = article.number > 0 ? "_article" + std::to_string(article.number) : "_others";
        const auto group = xml.open("OrderedGroup", {{"ID", altoBlockId(page, article.blocks.front()) + owner}});
        for (const BlockNode& block : article.blocks) {
            refer(altoBlockId(page, block));
            if (const TableGrid* table = block.table())
                for (const TableCell& cell : table->cells)
                    refer(altoCellId(altoBlockId(page, block), cell));
        }
    }
    return xml.finish();
}

void writeAltoBlock(XmlWriter& xml, const BlockNode& block, const std::string& id, Rotation rotation)
{
    if (block.kind == BlockKind::Picture)
        return xml.empty("Illustration", placed(block.box, {{"ID", id}}));
    const auto writeText = [&](const std::string& name, const cv::Rect& box, std::span<const Line> lines) {
        XmlWriter::Attributes attributes{
            {"ID", name}, {"STYLEREFS", "kind-" + nameOf(block.kind)}, {"TAGREFS", nameOf(roleOf(block.kind))}};
        if (rotation != Rotation::None)
            attributes.emplace_back("ROTATION", degreesOf(rotation));
        const auto text = xml.open("TextBlock", placed(box, attributes));
        for (std::size_t line = 0; line < lines.size(); ++line)
            writeAltoLine(xml, lines[line], name + "_line" + std::to_string(line + 1), rotation);
    };
    const TableGrid* table = block.table();
    if (table == nullptr)
        return writeText(id, block.box, block.lines);
    // The cells follow their table and are not nested in it, since kraken finds no lines in nested blocks.
    xml.empty("ComposedBlock", placed(block.box, {{"ID", id}, {"TYPE", "table"}}));
    const std::vector<std::vector<Line>> contents = linesByCell(*table, block.lines);
    for (std::size_t i = 0; i < contents.size(); ++i)
        writeText(altoCellId(id, table->cells[i]), table->cells[i].box, contents[i]);
}

/// The reading order and the names of the images stand before the pages, so all wait until the last is known.
class AltoParts {
public:
    explicit AltoParts(bool ofOneFile) : m_ofOneFile(ofOneFile) {}

    void add(const PageText& page)
    {
        const std::size_t index = m_images.size();
        m_images.emplace_back(page.file.string(), page.page);
        const PageTree tree(page);
        m_hasOrder |= !tree.articles().empty();
        m_order.append(altoOrderOf(tree, index));
        XmlWriter xml(XmlWriter::Fragment{});
        xml.leaveOpen("Page", {{"ID", altoPageId(index)},
                               {"PHYSICAL_IMG_NR", (m_ofOneFile ? page.page : static_cast<int>(index)) + 1},
                               {"WIDTH", page.size.width},
                               {"HEIGHT", page.size.height}});
        xml.leaveOpen("PrintSpace", placed({{}, page.size}));
        for (const ArticleNode& article : tree.articles())
            for (const BlockNode& block : article.blocks)
                writeAltoBlock(xml, block, altoBlockId(index, block), page.rotation);
        m_pages.append(xml.finish());
    }

    void copyTo(const PieceSink& write)
    {
        XmlWriter xml;
        xml.leaveOpen("alto",
                      {{"xmlns", "http://www.loc.gov/standards/alto/ns-v4#"},
                       {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
                       {"xsi:schemaLocation",
                        "http://www.loc.gov/standards/alto/ns-v4# http://www.loc.gov/standards/alto/v4/alto-4-4.xsd"},
                       {"SCHEMAVERSION", "4.4"}});
        writeDescription(xml);
        writeAltoStyles(xml);
        writeAltoTags(xml);
        if (m_hasOrder) {
            const auto order = xml.open("ReadingOrder");
            const auto all = xml.open("OrderedGroup", {{"ID", "order"}});
            xml.gap();
        }
        xml.leaveOpen("Layout");
        xml.gap();
        const std::vector<std::string> frame = xml.finishInParts();
        write(frame.front());
        if (m_hasOrder) {
            m_order.copyTo(write);
            write(frame[1]);
        }
        m_pages.copyTo(write);
        write(frame.back());
    }

private:
    void writeDescription(XmlWriter& xml) const
    {
        const auto description = xml.open("Description");
        xml.leaf("MeasurementUnit", "pixel");
        const auto source = xml.open("sourceImageInformation");
        if (!m_images.empty())
            xml.leaf("fileName", m_images.front().first);
        for (std::size_t i = 0; i < m_images.size() && m_images.size() > 1; ++i) {
            const auto& [file, page] = m_images[i];
            xml.leaf("fileIdentifier", file, {{"fileIdentifierLocation", altoPageId(i)}});
            if (!m_ofOneFile && page > 0)
                xml.leaf("fileIdentifier", std::to_string(page + 1),
                         {{"fileIdentifierLocation", altoPageId(i) + "#page"}});
        }
    }

    bool m_ofOneFile;
    bool m_hasOrder = false;
    std::vector<std::pair<std::string, int>> m_images;
    Spool m_order;
    Spool m_pages;
};

} // namespace

bool writeAlto(const FileFeed& feed, const PieceSink& write)
{
    // How pages are numbered depends on whether a second file comes, so the first file's wait for that.
    std::vector<PageText> waiting;
    std::optional<AltoParts> parts;
    const auto addWaiting = [&](bool ofOneFile) {
        AltoParts& all = parts ? *parts : parts.emplace(ofOneFile);
        for (const PageText& page : std::exchange(waiting, {}))
            all.add(page);
        return &all;
    };
    bool any = false;
    feed([&](std::span<const PageText> pages, const Progress& /*within*/) {
        any = true;
        waiting.insert(waiting.end(), pages.begin(), pages.end());
        if (parts ||
            std::ranges::any_of(waiting, [&](const PageText& page) { return page.file != waiting.front().file; }))
            addWaiting(false);
    });
    if (any)
        addWaiting(true)->copyTo(write);
    return any;
}

std::string altoDocument(std::span<const PageText> pages)
{
    std::string document;
    writeAlto([&](const FileSink& sink) { sink(pages, {}); }, [&](std::string_view piece) { document += piece; });
    return document;
}

} // namespace midashi

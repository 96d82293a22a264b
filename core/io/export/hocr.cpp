#include "core/io/export/documents.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/streamed_xml.h"
#include "core/io/export/table_text.h"
#include "core/io/export/xml_writer.h"
#include "core/project/names.h"

namespace midashi {
namespace {

std::string corners(const cv::Rect& box)
{
    return QStringLiteral(" %1 %2 %3 %4").arg(box.x).arg(box.y).arg(box.br().x).arg(box.br().y).toStdString();
}

void writeHocrLine(XmlWriter& xml, const Line& line, Rotation rotation)
{
    const std::string angle = rotation == Rotation::None ? "" : "; textangle " + std::to_string(degreesOf(rotation));
    XmlWriter::Attributes attributes{{"class", "ocr_line"}, {"title", "bbox" + corners(line.box()) + angle}};
    if (isVertical(line.direction))
        attributes.emplace_back("style", "writing-mode: vertical-rl");
    const auto scope = xml.open("span", attributes);
    for (const Word& word : wordsOf(line)) {
        std::string title = "bbox" + corners(word.box) + "; x_wconf " +
                            std::to_string(std::lround(100 * word.confidence)) + "; x_bboxes";
        for (const Character& character : word.characters)
            title += corners(character.box);
        xml.leaf("span", word.text, {{"class", "ocrx_word"}, {"title", title}});
    }
}

void writeHocrTable(XmlWriter& xml, const TableGrid& table, const BlockNode& block, Rotation rotation)
{
    const auto scope = xml.open("table", {{"class", "ocr_table"}, {"title", "bbox" + corners(block.box)}});
    const std::vector<std::vector<Line>> contents = linesByCell(table, block.lines);
    std::size_t index = 0;
    for (int row = 0; row < table.rows; ++row) {
        const auto rowScope = xml.open("tr");
        for (; index < contents.size() && table.cells[index].row <= row; ++index) {
            const TableCell& cell = table.cells[index];
            const auto cellScope = xml.open(
                "td", {{"rowspan", cell.rows}, {"colspan", cell.columns}, {"title", "bbox" + corners(cell.box)}});
            if (contents[index].empty())
                xml.text("");
            for (const Line& line : contents[index])
                writeHocrLine(xml, line, rotation);
        }
    }
}

void writeHocrBlock(XmlWriter& xml, const BlockNode& block, int article, Rotation rotation)
{
    if (block.kind == BlockKind::Picture)
        return xml.leaf("div", "", {{"class", "ocr_photo"}, {"title", "bbox" + corners(block.box)}});
    std::string title = "bbox" + corners(block.box) + "; x_role " + nameOf(roleOf(block.kind));
    if (article > 0)
        title += "; x_article " + std::to_string(article);
    const auto area = xml.open("div", {{"class", "ocr_carea"}, {"title", title}});
    if (const TableGrid* table = block.table())
        return writeHocrTable(xml, *table, block, rotation);
    if (block.kind != BlockKind::Paragraph || block.block == nullptr) {
        for (const Line& line : block.lines)
            writeHocrLine(xml, line, rotation);
        return;
    }
    for (auto first = block.lines.begin(); first != block.lines.end();) {
        const auto last = std::find_if_not(first + 1, block.lines.end(), std::mem_fn(&Line::continues));
        const auto paragraph = xml.open("p", {{"class", "ocr_par"}, {"title", "bbox" + corners(boxOf({first, last}))}});
        for (; first != last; ++first)
            writeHocrLine(xml, *first, rotation);
    }
}

void writeHocrPage(XmlWriter& xml, const PageText& page)
{
    const QString image =
        pathToQString(page.file).replace(u'\\', QStringLiteral("\\\\")).replace(u'"', QStringLiteral("\\\""));
    const std::string title = "image \"" + image.toStdString() + "\"; bbox" + corners({{}, page.size}) + "; ppageno " +
                              std::to_string(page.page);
    const auto scope = xml.open("div", {{"class", "ocr_page"}, {"title", title}});
    // HTML parsers do not accept a self-closing <div/>.
    if (page.blocks.empty())
        xml.text("");
    const PageTree tree(page);
    for (const ArticleNode& article : tree.articles())
        for (const BlockNode& block : article.blocks)
            writeHocrBlock(xml, block, article.number, page.rotation);
}

/// What stands before the pages, and after them.
std::vector<std::string> hocrFrame(const std::string& title)
{
    XmlWriter xml(QStringLiteral("<!DOCTYPE html>"));
    xml.leaveOpen("html", {{"xmlns", "http://www.w3.org/1999/xhtml"}, {"lang", "ja"}});
    {
        const auto head = xml.open("head");
        xml.empty("meta", {{"charset", "UTF-8"}});
        xml.leaf("title", title);
        xml.empty("meta", {{"name", "ocr-system"}, {"content", "Midashi " MIDASHI_VERSION}});
        xml.empty("meta", {{"name", "ocr-capabilities"},
                           {"content", "ocr_page ocr_carea ocr_table ocr_photo ocr_par ocr_line ocrx_word"}});
    }
    xml.leaveOpen("body");
    xml.gap();
    return xml.finishInParts();
}

} // namespace

bool writeHocr(const FileFeed& feed, const PieceSink& write)
{
    std::vector<std::string> frame;
    feed([&](std::span<const PageText> pages, const Progress& /*within*/) {
        if (frame.empty()) {
            frame = hocrFrame(pages.empty() ? "" : pages.front().file.filename().string());
            write(frame.front());
        }
        for (const PageText& page : pages) {
            XmlWriter xml(XmlWriter::Fragment{});
            writeHocrPage(xml, page);
            write(xml.finish());
        }
    });
    if (!frame.empty())
        write(frame.back());
    return !frame.empty();
}

std::string hocrDocument(std::span<const PageText> pages)
{
    std::string document;
    writeHocr([&](const FileSink& sink) { sink(pages, {}); }, [&](std::string_view piece) { document += piece; });
    return document;
}

} // namespace midashi

#include "core/io/export/documents.h"
#include "core/io/export/xml_writer.h"

#include <QDateTime>

namespace midashi {
namespace {

void writeCoords(XmlWriter& xml, const cv::Rect& box)
{
    // PAGE refuses negative coordinates.
    const QString points = QStringLiteral("%1,%2 %3,%2 %3,%4 %1,%4")
                               .arg(std::max(box.x, 0))
                               .arg(std::max(box.y, 0))
                               .arg(std::max(box.br().x, 0))
                               .arg(std::max(box.br().y, 0));
    xml.empty("Coords", {{"points", points.toStdString()}});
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

void writeTextLine(XmlWriter& xml, const Line& line, const std::string& id)
{
    const auto scope = xml.open("TextLine", {{"id", id}, {"readingDirection", readingDirection(line.direction)}});
    writeCoords(xml, line.box());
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

std::string regionId(std::size_t index)
{
    return std::string("r").append(std::to_string(index + 1));
}

void writePageOrder(XmlWriter& xml, const PageText& page)
{
    const auto order = xml.open("ReadingOrder");
    const auto all = xml.open("OrderedGroup", {{"id", "order"}});
    const auto refer = [&](const ArticleBlocks& article) {
        for (std::size_t i = article.first; i < article.last; ++i)
            xml.empty("RegionRefIndexed", {{"index", static_cast<int>(i)}, {"regionRef", regionId(i)}});
    };
    for (const ArticleBlocks& article : articlesOf(page)) {
        if (article.number == 0) {
            refer(article);
            continue;
        }
        const auto group = xml.open("OrderedGroupIndexed", {{"id", regionId(article.first) + "article"},
                                                            {"index", static_cast<int>(article.first)},
                                                            {"type", "article"}});
        refer(article);
    }
}

XmlWriter::Attributes regionAttributes(const Line& first, const std::string& id)
{
    constexpr std::array Types = {"heading", "paragraph", "caption", "other", "other"};
    XmlWriter::Attributes attributes{{"id", id}, {"type", Types[static_cast<std::size_t>(first.role)]}};
    if (first.role == TextRole::Ruby)
        attributes.emplace_back("custom", "structure {type:ruby;}");
    if (first.continues)
        attributes.emplace_back("continuation", "true");
    return attributes;
}

void writeRegions(XmlWriter& xml, const PageText& page)
{
    if (!page.blocks.empty())
        writePageOrder(xml, page);
    for (std::size_t i = 0; i < page.blocks.size(); ++i) {
        const std::vector<Line>& lines = page.blocks[i];
        const auto region = xml.open("TextRegion", regionAttributes(lines.front(), regionId(i)));
        writeCoords(xml, boxOf(lines));
        for (std::size_t line = 0; line < lines.size(); ++line)
            writeTextLine(xml, lines[line], regionId(i) + "l" + std::to_string(line + 1));
        writeText(xml, textOf(lines));
    }
}

} // namespace

std::string pageDocument(const PageText& page)
{
    XmlWriter xml;
    {
        const auto root =
            xml.open("PcGts", {{"xmlns", "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"}});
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

// PAGE 2010 to 2019.

#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"

#include <QPolygonF>
#include <QRegularExpression>

namespace midashi {
namespace {

cv::Rect2f outlineBox(const XmlElement& element)
{
    const XmlElement& outline = element.child("Coords");
    QPolygonF corners;
    for (const QString& pair : outline["points"].simplified().split(u' ', Qt::SkipEmptyParts))
        corners << QPointF(lengthIn(pair.section(u',', 0, 0)), lengthIn(pair.section(u',', 1)));
    for (const XmlElement& point : outline.children)
        corners << QPointF(lengthIn(point["x"]), lengthIn(point["y"]));
    const QRectF box = corners.boundingRect();
    return cv::Rect2d(box.x(), box.y(), box.width(), box.height());
}

/// A value of the `custom` attribute, as in "structure {type:heading;}".
QString customValue(const XmlElement& element, const char* group, const char* key)
{
    static const QRegularExpression groups(QStringLiteral(R"((\w+)\s*\{([^}]*)\})"));
    for (const QRegularExpressionMatch& match : groups.globalMatch(element["custom"]))
        if (match.captured(1) == QLatin1String(group))
            for (const QString& pair : match.captured(2).split(u';'))
                if (pair.section(u':', 0, 0).trimmed() == QLatin1String(key))
                    return pair.section(u':', 1).trimmed();
    return {};
}

/// Of several readings, the one of the lowest index.
const XmlElement& mainReadingOf(const XmlElement& element)
{
    const auto rank = [](const XmlElement& reading) {
        return std::pair(reading["index"].isEmpty(), reading["index"].toInt());
    };
    const XmlElement* main = &element.child("TextEquiv");
    for (const XmlElement& other : element.children)
        if (other.name == u"TextEquiv" && rank(other) < rank(*main))
            main = &other;
    return *main;
}

PlacedText placedText(const XmlElement& element, float confidence, bool afterSpace)
{
    const XmlElement& text = mainReadingOf(element);
    const QString& unicode = text.child("Unicode").text;
    return {unicode.isEmpty() ? text.child("PlainText").text : unicode, outlineBox(element),
            confidenceIn(text["conf"], confidence), afterSpace};
}

/// Returns the parts if they have boxes and their text matches the whole. A line may have been corrected without its
/// words.
std::vector<PlacedText> finerOf(std::vector<PlacedText> parts, const PlacedText& whole)
{
    QString spelled;
    for (const PlacedText& part : parts)
        spelled += part.box.empty() ? QString() : part.text;
    const auto bare = [](const QString& text) { return text.simplified().remove(u' '); };
    if (parts.empty() || (!whole.text.isEmpty() && bare(spelled) != bare(whole.text)))
        return {whole};
    parts.front().afterSpace = whole.afterSpace;
    return parts;
}

std::vector<PlacedText> pageXmlTexts(const XmlElement& line)
{
    const PlacedText whole = placedText(line, 1, false);
    std::vector<PlacedText> parts;
    for (const XmlElement* element : line.all("Word")) {
        const PlacedText word = placedText(*element, whole.confidence, true);
        std::vector<PlacedText> glyphs;
        for (const XmlElement* glyph : element->all("Glyph"))
            glyphs.push_back(placedText(*glyph, word.confidence, false));
        std::ranges::move(finerOf(std::move(glyphs), word), std::back_inserter(parts));
    }
    return finerOf(std::move(parts), whole);
}

BlockKind pageXmlKind(const XmlElement& region)
{
    const QString type = region["type"];
    return kindLabelled(customValue(region, "structure", "type"))
        .value_or(type.isEmpty() ? BlockKind::Paragraph : kindLabelled(type).value_or(BlockKind::Other));
}

/// Transkribus orders lines, and regions without a ReadingOrder, by an index in `custom`.
void sortByIndex(std::vector<const XmlElement*>& elements)
{
    const auto indexOf = [](const XmlElement* element) {
        return element->attributes.value(QStringLiteral("index"), customValue(*element, "readingOrder", "index"));
    };
    if (std::ranges::none_of(elements, &QString::isEmpty, indexOf))
        std::ranges::stable_sort(elements, {}, [&](const XmlElement* element) { return indexOf(element).toInt(); });
}

std::vector<Line> pageXmlLines(const XmlElement& region, BlockKind kind, const BlockOrder& order, Rotation rotation)
{
    static const QHash<QString, std::optional<Direction>> directions = {{"left-to-right", Direction::Horizontal},
                                                                        {"top-to-bottom", Direction::Vertical},
                                                                        {"right-to-left", Direction::RightToLeft}};
    const std::optional<Direction> usual = directions.value(region["readingDirection"]);
    std::vector<const XmlElement*> elements;
    for (const XmlElement& line : region.children)
        if (line.name == u"TextLine")
            elements.push_back(&line);
    sortByIndex(elements);
    sortByOrder(elements, order, "id");
    std::vector<Line> lines;
    bool tellsFlow = false;
    for (const XmlElement* element : elements) {
        Line& line = lines.emplace_back(
            lineOfTexts(pageXmlTexts(*element), directions.value((*element)["readingDirection"], usual), rotation));
        const QString continued = customValue(*element, "flow", "continues");
        tellsFlow |= !continued.isEmpty();
        line.completesWord = continued == u"word";
        line.continues = line.completesWord || continued == u"paragraph";
    }
    dropEmptyLines(lines);
    // The text of a region with regions in it repeats theirs.
    if (lines.empty() && region.all("TextRegion").empty())
        lines = linesOfText(placedText(region, 1, false), usual, rotation);
    if (!tellsFlow)
        joinAsParagraph(lines, kind);
    if (!lines.empty())
        lines.front().continues |= region["continuation"] == u"true";
    return lines;
}

/// Nothing unless the region is a cell, in PAGE's way or in Transkribus's.
std::optional<TableCell> pageXmlCell(const XmlElement& region)
{
    if (region.name == u"TableCell")
        return TableCell{region["row"].toInt(), region["col"].toInt(), region["rowSpan"].toInt(),
                         region["colSpan"].toInt(), outlineBox(region)};
    const XmlElement& role = region.child("Roles").child("TableCellRole");
    if (role.name.isEmpty())
        return {};
    return TableCell{role["rowIndex"].toInt(), role["columnIndex"].toInt(), role["rowSpan"].toInt(),
                     role["colSpan"].toInt(), outlineBox(region)};
}

BlockOrder pageXmlOrder(const XmlElement& page)
{
    BlockOrder order;
    int articles = 0;
    for (std::vector pending{std::pair(&page.child("ReadingOrder"), 0)}; !pending.empty();) {
        auto [element, article] = pending.back();
        pending.pop_back();
        article = (*element)["type"] == u"article" ? articleKeyOf((*element)["id"], articles++) : article;
        if (!(*element)["regionRef"].isEmpty())
            order.insert((*element)["regionRef"], {order.size(), article});
        const auto first = std::ssize(pending);
        for (auto child = element->children.rbegin(); child != element->children.rend(); ++child)
            pending.emplace_back(&*child, article);
        std::stable_sort(pending.begin() + first, pending.end(), [](const auto& left, const auto& right) {
            return (*left.first)["index"].toInt() > (*right.first)["index"].toInt();
        });
    }
    for (auto& place : order)
        place.second = place.second == 0 && articles > 0 ? NoArticle : place.second;
    return order;
}

} // namespace

std::vector<PageText> pageXmlPages(const XmlElement& root)
{
    const XmlElement& element = root.child("Page");
    if (element.name.isEmpty())
        return {};
    PageText page{.file = toPath(element["imageFilename"]),
                  .page = std::max(cvRound(lengthIn(customValue(element, "image", "page"))) - 1, 0),
                  .size = cv::Size2f(lengthIn(element["imageWidth"]), lengthIn(element["imageHeight"])),
                  .rotation = rotationIn(element["orientation"])};
    const BlockOrder order = pageXmlOrder(element);
    std::vector<const XmlElement*> regions;
    std::map<const XmlElement*, std::vector<ForeignCell>> tables;
    const XmlElement* table = nullptr;
    for (const XmlElement* region : element.allOf({"TextRegion", "TableRegion", "TableCell", "ImageRegion",
                                                   "GraphicRegion", "LineDrawingRegion", "ChartRegion", "MapRegion"})) {
        table = region->name == u"TableRegion" ? region : table;
        if (const std::optional<TableCell> cell = pageXmlCell(*region); cell && table != nullptr)
            tables[table].push_back({*cell, pageXmlLines(*region, BlockKind::Table, order, page.rotation)});
        else
            regions.push_back(region);
    }
    sortByIndex(regions);
    sortByOrder(regions, order, "id");
    PageBuilder builder(page);
    for (const XmlElement* region : regions) {
        const int article = placeIn(order, *region, "id").second;
        if (region->name == u"TableRegion")
            builder.addTable(std::move(tables[region]), outlineBox(*region), article);
        else if (const BlockKind kind = pageXmlKind(*region);
                 region->name == u"TextRegion" || region->name == u"TableCell")
            builder.addBlock(pageXmlLines(*region, kind, order, page.rotation), {kind}, article);
        else
            builder.addBlock({}, {BlockKind::Picture, cornersOf(outlineBox(*region))}, article);
    }
    return {page};
}

} // namespace midashi

// PAGE 2010 to 2019.

#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"

#include <QPolygonF>
#include <QRegularExpression>
#include <QSet>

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

PlacedText placedText(const XmlElement& element, float confidence, bool afterSpace)
{
    const XmlElement& text = element.child("TextEquiv");
    return {text.child("Unicode").text, outlineBox(element), confidenceIn(text["conf"], confidence), afterSpace};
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
    using enum BlockKind;
    static const QHash<QString, BlockKind> kinds = {
        {"", Paragraph},      {"paragraph", Paragraph}, {"drop-capital", Paragraph}, {"list-label", Paragraph},
        {"heading", Heading}, {"caption", Caption},     {"header", RunningHead},     {"page-number", PageNumber},
        {"credit", Byline},   {"footnote", Note}};
    return region["custom"].contains(u"type:ruby") ? Ruby : kinds.value(region["type"], Other);
}

std::vector<Line> pageXmlLines(const XmlElement& region, Rotation rotation)
{
    static const QHash<QString, std::optional<Direction>> directions = {{"left-to-right", Direction::Horizontal},
                                                                        {"top-to-bottom", Direction::Vertical},
                                                                        {"right-to-left", Direction::RightToLeft}};
    const std::optional<Direction> usual = directions.value(region["readingDirection"]);
    std::vector<Line> lines;
    for (const XmlElement& line : region.children)
        if (line.name == u"TextLine")
            lines.push_back(
                lineOfTexts(pageXmlTexts(line), directions.value(line["readingDirection"], usual), rotation));
    if (!lines.empty())
        lines.front().continues = region["continuation"] == u"true";
    return lines;
}

const XmlElement& cellRoleOf(const XmlElement& region)
{
    return region.child("Roles").child("TableCellRole");
}

std::vector<ForeignCell> pageXmlCells(const XmlElement& region, Rotation rotation)
{
    std::vector<ForeignCell> cells;
    for (const XmlElement& cell : region.children)
        if (const XmlElement& role = cellRoleOf(cell); !role.name.isEmpty())
            cells.push_back({{role["rowIndex"].toInt(), role["columnIndex"].toInt(), role["rowSpan"].toInt(),
                              role["colSpan"].toInt(), outlineBox(cell)},
                             pageXmlLines(cell, rotation)});
    return cells;
}

BlockOrder pageXmlOrder(const XmlElement& page)
{
    BlockOrder order;
    int articles = 0;
    for (std::vector pending{std::pair(&page.child("ReadingOrder"), 0)}; !pending.empty();) {
        auto [element, article] = pending.back();
        pending.pop_back();
        article = (*element)["type"] == u"article" ? ++articles : article;
        if (!(*element)["regionRef"].isEmpty())
            order.insert((*element)["regionRef"], {order.size(), article});
        const auto first = std::ssize(pending);
        for (auto child = element->children.rbegin(); child != element->children.rend(); ++child)
            pending.emplace_back(&*child, article);
        std::stable_sort(pending.begin() + first, pending.end(), [](const auto& left, const auto& right) {
            return (*left.first)["index"].toInt() > (*right.first)["index"].toInt();
        });
    }
    return order;
}

} // namespace

std::vector<PageText> pageXmlPages(const XmlElement& root)
{
    static const QRegularExpression pageNumber(QStringLiteral(R"(image \{page:(\d+);)"));
    const XmlElement& element = root.child("Page");
    if (element.name.isEmpty())
        return {};
    PageText page{.file = toPath(element["imageFilename"]),
                  .page = std::max(cvRound(lengthIn(pageNumber.match(element["custom"]).captured(1))) - 1, 0),
                  .size = cv::Size2f(lengthIn(element["imageWidth"]), lengthIn(element["imageHeight"])),
                  .rotation = rotationIn(element["orientation"])};
    const BlockOrder order = pageXmlOrder(element);
    std::vector<const XmlElement*> regions = element.all("TextRegion");
    const std::vector<const XmlElement*> tables = element.all("TableRegion");
    QSet<const XmlElement*> cells;
    for (const XmlElement* table : tables)
        for (const XmlElement& cell : table->children)
            if (!cellRoleOf(cell).name.isEmpty())
                cells.insert(&cell);
    std::erase_if(regions, [&](const XmlElement* region) { return cells.contains(region); });
    regions.insert(regions.end(), tables.begin(), tables.end());
    sortBlocks(regions, order, "id");
    for (const XmlElement* region : regions) {
        const int article = order.value((*region)["id"]).second;
        if (region->name == u"TableRegion")
            addTable(page, pageXmlCells(*region, page.rotation), outlineBox(*region), article);
        else
            addBlock(page, pageXmlLines(*region, page.rotation), {pageXmlKind(*region)}, article);
    }
    return {page};
}

} // namespace midashi

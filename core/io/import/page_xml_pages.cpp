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

TextRole pageXmlRole(const XmlElement& region)
{
    using enum TextRole;
    static const QHash<QString, TextRole> roles = {{"", Body},           {"paragraph", Body},   {"drop-capital", Body},
                                                   {"list-label", Body}, {"heading", Headline}, {"caption", Caption}};
    return region["custom"].contains(u"type:ruby") ? Ruby : roles.value(region["type"], Other);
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
    static const QHash<QString, std::optional<Direction>> directions = {{"left-to-right", Direction::Horizontal},
                                                                        {"top-to-bottom", Direction::Vertical},
                                                                        {"right-to-left", Direction::RightToLeft}};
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
    sortBlocks(regions, order, "id");
    for (const XmlElement* region : regions) {
        const std::optional<Direction> usual = directions.value((*region)["readingDirection"]);
        std::vector<Line> lines;
        for (const XmlElement& line : region->children)
            if (line.name == u"TextLine")
                lines.push_back(
                    lineOfTexts(pageXmlTexts(line), directions.value(line["readingDirection"], usual), page.rotation));
        if (!lines.empty())
            lines.front().continues = (*region)["continuation"] == u"true";
        addBlock(page, std::move(lines), pageXmlRole(*region), order.value((*region)["id"]).second);
    }
    return {page};
}

} // namespace midashi

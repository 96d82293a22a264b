#include "core/io/import/foreign_page.h"

#include "core/image/resample.h"
#include "core/project/names.h"
#include "core/recognition/common/strip.h"
#include "core/support/unicode.h"

#include <QRegularExpression>
#include <QTextBoundaryFinder>

namespace midashi {
namespace {

QStringList graphemesOf(const QString& text)
{
    QStringList graphemes;
    QTextBoundaryFinder finder(QTextBoundaryFinder::Grapheme, text);
    for (qsizetype start = 0; finder.toNextBoundary() > 0; start = finder.position())
        graphemes << text.mid(start, finder.position() - start);
    return graphemes;
}

/// In ems.
float usualWidthOf(const QString& grapheme)
{
    return grapheme.front().unicode() < 0x2000 ? 0.5F : 1;
}

bool isJapaneseText(const std::string& text)
{
    const char32_t first = firstCodePoint(text);
    const bool isFullWidthSign = (first >= 0x3000 && first <= 0x33FF) || (first >= 0xFF00 && first <= 0xFFEF);
    return isFullWidthSign || QChar::script(first) == QChar::Script_Han;
}

void addCharacters(Line& line, const PlacedText& placed, cv::Rect2f box)
{
    const QStringList graphemes = graphemesOf(placed.text.trimmed());
    const float ems = std::transform_reduce(graphemes.begin(), graphemes.end(), 0.F, std::plus(), usualWidthOf);
    box = oriented(box, line.direction);
    const bool eachHasConfidence = std::ssize(placed.confidences) == graphemes.size();
    bool afterSpace = placed.afterSpace;
    float done = 0;
    for (qsizetype i = 0; i < graphemes.size(); ++i) {
        const QString& grapheme = graphemes[i];
        const float width = box.width * usualWidthOf(grapheme) / ems;
        const float start = line.direction == Direction::RightToLeft ? box.br().x - done - width : box.x + done;
        done += width;
        if (grapheme.front().isSpace()) {
            afterSpace = true;
            continue;
        }
        const cv::Rect2f cell(start, box.y, std::max(width, 1.F), std::max(box.height, 1.F));
        Character character{grapheme.toStdString(), enclosing(oriented(cell, line.direction)),
                            eachHasConfidence ? placed.confidences[i] : placed.confidence};
        // Other programs divide Japanese into words, and put spaces between those.
        if (std::exchange(afterSpace, false) && !line.characters.empty()) {
            const bool before = isJapaneseText(line.characters.back().text);
            const bool after = isJapaneseText(character.text);
            character.afterSpace = i == 0 ? !before && !after : !before || !after;
        }
        line.characters.push_back(std::move(character));
    }
}

} // namespace

float confidenceIn(const QString& attribute, float otherwise)
{
    bool stated = false;
    const float value = attribute.toFloat(&stated);
    return stated && value >= 0 && value <= 100 ? (value > 1 ? value / 100 : value) : otherwise;
}

float lengthIn(const QString& attribute)
{
    constexpr float Longest = 200'000;
    const float value = attribute.toFloat();
    return value > 0 ? std::min(value, Longest) : 0;
}

Rotation rotationIn(const QString& degrees)
{
    const float value = degrees.toFloat();
    return std::abs(value) <= 360 ? static_cast<Rotation>((cvRound(value / 90) + 4) % 4) : Rotation::None;
}

Line lineOfTexts(const std::vector<PlacedText>& texts, std::optional<Direction> direction, Rotation rotation)
{
    // Rotate about the origin, which needs no page size; it is rotated back afterwards.
    const auto upright = [&](const cv::Rect2f& box) {
        return cv::Rect2f(turned(box.tl(), {}, rotation), turned(box.br(), {}, rotation));
    };
    cv::Rect2f whole;
    qsizetype length = 0;
    for (const PlacedText& placed : texts) {
        whole |= upright(placed.box);
        length += placed.text.size();
    }
    Line line{direction.value_or(length > 1 && whole.height > 1.5 * whole.width ? Direction::Vertical
                                                                                : Direction::Horizontal)};
    for (const PlacedText& placed : texts)
        addCharacters(line, placed, upright(placed.box));
    return turned(std::vector{std::move(line)}, {}, -rotation).front();
}

std::vector<Line> linesOfText(const PlacedText& whole, std::optional<Direction> direction, Rotation rotation)
{
    const QStringList texts = whole.text.trimmed().split(u'\n');
    const cv::Rect2f box(turned(whole.box.tl(), {}, rotation), turned(whole.box.br(), {}, rotation));
    const bool looksVertical = box.height > 1.5 * box.width && isJapaneseText(texts.front().toStdString());
    const Direction way = direction.value_or(looksVertical ? Direction::Vertical : Direction::Horizontal);
    const auto count = static_cast<float>(texts.size());
    std::vector<Line> lines;
    for (const QString& text : texts) {
        const auto before = static_cast<float>(lines.size());
        const cv::Rect2f share =
            isVertical(way)
                ? cv::Rect2f(box.br().x - (before + 1) * box.width / count, box.y, box.width / count, box.height)
                : cv::Rect2f(box.x, box.y + before * box.height / count, box.width, box.height / count);
        lines.push_back(lineOfTexts({{text, share, whole.confidence}}, way, Rotation::None));
    }
    return turned(std::move(lines), {}, -rotation);
}

void joinAsParagraph(std::vector<Line>& lines, BlockKind kind)
{
    dropEmptyLines(lines);
    for (Line& line : lines)
        line.continues |= kind == BlockKind::Paragraph && &line != lines.data();
}

std::optional<BlockKind> kindLabelled(const QString& label)
{
    using enum BlockKind;
    static const QHash<QString, BlockKind> kinds = {{"headline", Heading},
                                                    {"title", Heading},
                                                    {"body", Paragraph},
                                                    {"text", Paragraph},
                                                    {"main", Paragraph},
                                                    {"mainzone", Paragraph},
                                                    {"drop-capital", Paragraph},
                                                    {"dropcapitalzone", Paragraph},
                                                    {"list-label", Paragraph},
                                                    {"header", RunningHead},
                                                    {"footer", RunningHead},
                                                    {"runningtitlezone", RunningHead},
                                                    {"numberingzone", PageNumber},
                                                    {"credit", Byline},
                                                    {"footnote", Note},
                                                    {"footnote-continued", Note},
                                                    {"endnote", Note},
                                                    {"marginalia", Note},
                                                    {"margintextzone", Note},
                                                    {"tablezone", Table}};
    const QString lower = label.trimmed().toLower();
    if (lower.contains(u"heading") || lower.endsWith(u":head"))
        return Heading;
    // SegmOnto adds a subtype after a colon.
    const QString type = lower.section(u':', 0, 0);
    return kinds.contains(type) ? kinds[type] : named<BlockKind>(type.toStdString());
}

std::pair<int, int> placeIn(const BlockOrder& order, const XmlElement& element, const char* idAttribute)
{
    std::pair<int, int> place(order.size(), 0);
    if (order.isEmpty() || order.contains(element[idAttribute]))
        return order.value(element[idAttribute], place);
    for (const XmlElement* part : element.allOf({"TextLine", "String"}))
        place = std::min(place, order.value((*part)[idAttribute], place));
    return place;
}

void sortByOrder(std::vector<const XmlElement*>& elements, const BlockOrder& order, const char* idAttribute)
{
    QHash<const XmlElement*, int> places;
    for (const XmlElement* element : elements)
        places[element] = placeIn(order, *element, idAttribute).first;
    std::ranges::stable_sort(elements, {}, [&](const XmlElement* element) { return places.value(element); });
}

int articleKeyOf(const QString& groupId, int groupsBefore)
{
    static const QRegularExpression own(QStringLiteral(R"(\d_?article(\d{1,6})$)"));
    const int number = own.match(groupId).captured(1).toInt();
    return number > 0 ? 2 * number : 2 * groupsBefore + 1;
}

void PageBuilder::addBlock(std::vector<Line> lines, PageBlock block, int article)
{
    dropEmptyLines(lines);
    if (block.kind == BlockKind::Picture && !lines.empty())
        block.kind = BlockKind::Other;
    if (lines.empty() && (block.kind != BlockKind::Picture || block.box().empty()))
        return;
    const bool isLoose =
        article == NoArticle || (article == 0 && roleOf(block.kind) == TextRole::Other && !block.table);
    const int number = isLoose ? 0 : m_articles.try_emplace(article, m_articles.size() + 1).first->second;
    (m_page.layout ? *m_page.layout : m_page.layout.emplace()).add(std::move(block), number, lines);
    if (!lines.empty())
        m_page.blocks.push_back(std::move(lines));
}

void PageBuilder::addTable(std::vector<ForeignCell> cells, const cv::Rect& box, int article)
{
    constexpr int MostIndex = 10'000;
    std::ranges::stable_sort(cells, {},
                             [](const ForeignCell& own) { return std::pair(own.cell.row, own.cell.column); });
    TableGrid grid;
    std::vector<Line> lines;
    for (auto& [cell, contents] : cells) {
        cell = {std::clamp(cell.row, 0, MostIndex), std::clamp(cell.column, 0, MostIndex),
                std::clamp(cell.rows, 1, MostIndex), std::clamp(cell.columns, 1, MostIndex), cell.box};
        grid.cells.push_back(cell);
        grid.rows = std::max(grid.rows, cell.row + cell.rows);
        grid.columns = std::max(grid.columns, cell.column + cell.columns);
        for (Line& line : contents)
            lines.emplace_back(std::move(line)).cell = static_cast<int>(grid.cells.size());
    }
    addBlock(std::move(lines), {BlockKind::Table, cornersOf(box), std::move(grid)}, article);
}

} // namespace midashi

#include "core/io/import/foreign_page.h"

#include "core/image/resample.h"
#include "core/recognition/common/strip.h"
#include "core/support/unicode.h"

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

void addCharacters(Line& line, const PlacedText& placed, cv::Rect2f box)
{
    const QStringList graphemes = graphemesOf(placed.text.trimmed());
    const float ems = std::transform_reduce(graphemes.begin(), graphemes.end(), 0.F, std::plus(), usualWidthOf);
    box = oriented(box, line.direction);
    bool afterSpace = placed.afterSpace;
    float done = 0;
    for (const QString& grapheme : graphemes) {
        const float width = box.width * usualWidthOf(grapheme) / ems;
        const float start = line.direction == Direction::RightToLeft ? box.br().x - done - width : box.x + done;
        done += width;
        if (grapheme.front().isSpace()) {
            afterSpace = true;
            continue;
        }
        const cv::Rect2f cell(start, box.y, std::max(width, 1.F), std::max(box.height, 1.F));
        Character character{grapheme.toStdString(), enclosing(oriented(cell, line.direction)), placed.confidence};
        // Other programs put spaces between Japanese words; keep only those between Western characters.
        character.afterSpace = std::exchange(afterSpace, false) && !line.characters.empty() &&
                               isWestern(firstCodePoint(character.text)) &&
                               isWestern(firstCodePoint(line.characters.back().text));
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

void sortBlocks(std::vector<const XmlElement*>& blocks, const BlockOrder& order, const char* idAttribute)
{
    std::ranges::stable_sort(blocks, {}, [&](const XmlElement* block) {
        return order.value((*block)[idAttribute], {order.size(), 0}).first;
    });
}

void addBlock(PageText& page, std::vector<Line> lines, PageBlock block, int article)
{
    const TextRole role = roleOf(block.kind);
    dropEmptyLines(lines);
    if (lines.empty())
        return;
    for (Line& line : lines)
        line.continues |= role == TextRole::Body && &line != lines.data();
    (page.layout ? *page.layout : page.layout.emplace())
        .add(std::move(block), std::max(article, role == TextRole::Other ? 0 : 1), lines);
    page.blocks.push_back(std::move(lines));
}

void addTable(PageText& page, std::vector<ForeignCell> cells, const cv::Rect& box, int article)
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
    addBlock(page, std::move(lines), {BlockKind::Table, cornersOf(box), std::move(grid)}, article);
}

} // namespace midashi

#include "widgets/scan/structure_overlay.h"

#include "core/io/qt_bridge.h"
#include "core/project/arrangement.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

void drawArrow(QPainter& painter, const QLineF& line, const QColor& colour)
{
    constexpr double Head = 9;
    if (line.length() < Head)
        return;
    const QPointF back = (line.p1() - line.p2()) * (Head / line.length());
    const QPointF side(back.y() * 0.4, -back.x() * 0.4);
    painter.setPen(QPen(colour, 1.5));
    painter.drawLine(line.p1(), line.p2() + back);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({line.p2(), line.p2() + back + side, line.p2() + back - side}));
    painter.setBrush(Qt::NoBrush);
}

} // namespace

void drawOutlined(QPainter& painter, const QRectF& box, const QPen& pen)
{
    painter.setPen(QPen(QColor(255, 255, 255, 190), pen.widthF() + 1.6));
    painter.drawRect(box);
    painter.setPen(pen);
    painter.drawRect(box);
}

QRectF badgeRect(const QFontMetrics& metrics, QPointF bottomLeft, int number)
{
    QRectF badge(0, 0, metrics.horizontalAdvance(QString::number(number)) + 10, metrics.height());
    badge.moveBottomLeft(bottomLeft);
    return badge;
}

void drawBadge(QPainter& painter, QPointF bottomLeft, int number, const QColor& colour)
{
    const QRectF badge = badgeRect(painter.fontMetrics(), bottomLeft, number);
    painter.fillRect(badge, colour);
    painter.setPen(Qt::white);
    painter.drawText(badge, Qt::AlignCenter, QString::number(number));
}

QColor colourOf(TextRole role, const Theme& theme)
{
    return std::array{theme.threshold, theme.machine, theme.confirmed, theme.region,
                      theme.muted}[static_cast<std::size_t>(role)];
}

void paintReadingOrder(QPainter& painter, const Region& region, const QTransform& toView, const Theme& theme)
{
    const Arrangement blocks = arrangementOf(region);
    const auto middleOf = [&](const Character& character) { return toView.map(toQRectF(character.box).center()); };
    const ArrangedBlock* last = nullptr;
    for (const ArrangedBlock& block : blocks) {
        cv::Rect box = block.lines.empty() || block.block.table ? block.block.box() : cv::Rect();
        for (const Line& line : block.lines)
            box |= line.box();
        const QRectF outline = toView.mapRect(toQRectF(box));
        const QColor colour = colourOf(roleOf(block.block.kind), theme);
        drawOutlined(painter, outline.adjusted(-1, -1, 1, 1), QPen(colour, 1.2));
        if (block.block.kind == BlockKind::Ruby)
            continue;
        drawBadge(painter, outline.topLeft(), static_cast<int>(&block - blocks.data()) + 1, colour);
        if (block.lines.empty())
            continue;
        if (last != nullptr && last->article == block.article && block.article > 0)
            drawArrow(
                painter,
                {middleOf(last->lines.back().characters.back()), middleOf(block.lines.front().characters.front())},
                translucent(theme.region, 190));
        last = &block;
    }
}

void paintArticleNumbers(QPainter& painter, const Region& region, const QTransform& toView, const Theme& theme)
{
    int article = 0;
    for (const Line& line : region.lines)
        if (line.article > article)
            drawBadge(painter, toView.mapRect(toQRectF(line.box())).topLeft(), article = line.article,
                      colourOf(line.role, theme));
}

void paintCellsAndUnread(QPainter& painter, const PageLayout& layout, const QTransform& toView, const Theme& theme)
{
    painter.setPen(QPen(theme.region, 1));
    for (const PageBlock& block : layout.blocks)
        for (const TableCell& cell : block.table ? std::span(block.table->cells) : std::span<const TableCell>())
            painter.drawRect(toView.mapRect(toQRectF(cell.box)));
    for (const cv::Rect& box : layout.unread)
        drawOutlined(painter, toView.mapRect(toQRectF(box)).adjusted(-2, -2, 2, 2),
                     QPen(theme.doubtful, 2, Qt::DotLine));
}

} // namespace midashi::widgets

#include "core/io/figures/axes.h"

#include <QCoreApplication>
#include <QPainterPath>

namespace midashi {
namespace {

constexpr double TickLength = 4;

/// 1, 2 or 5 times a power of ten, and at least `least`.
double roundStep(double least)
{
    const double power = std::pow(10, std::floor(std::log10(least)));
    const double factor = least / power;
    return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

void drawTicks(QPainter& painter, const QLineF& axis, double range, double leastSpacing)
{
    const bool below = axis.dy() == 0;
    const double step = roundStep(range * leastSpacing / std::max(axis.length(), 1.0));
    for (int tick = 0; tick * step <= range * 1.0001; ++tick) {
        const QPointF point = axis.pointAt(tick * step / range);
        const QPointF outward = below ? QPointF(0, TickLength) : QPointF(-TickLength, 0);
        painter.drawLine(point, point + outward);
        drawLabel(painter, point + 1.6 * outward, QString::number(tick * step),
                  below ? Qt::AlignTop | Qt::AlignHCenter : Qt::AlignRight | Qt::AlignVCenter);
    }
}

} // namespace

QFont figureFont()
{
    QFont font(QStringLiteral("Noto Sans CJK JP"));
    font.setPixelSize(12);
    return font;
}

void drawLabel(QPainter& painter, QPointF point, const QString& text, Qt::Alignment anchor, int pixelSize)
{
    // Laid out large, so that hinting does not space the letters unevenly.
    constexpr int LayoutSize = 96;
    QFont font = figureFont();
    const double size = pixelSize > 0 ? pixelSize : font.pixelSize();
    font.setPixelSize(LayoutSize);
    const double width = QFontMetricsF(font).horizontalAdvance(text) * size / LayoutSize;
    point.rx() -= anchor.testFlag(Qt::AlignRight) ? width : anchor.testFlag(Qt::AlignHCenter) ? width / 2 : 0;
    point.ry() += size * (anchor.testFlag(Qt::AlignTop) ? 0.85 : anchor.testFlag(Qt::AlignVCenter) ? 0.37 : -0.15);
    QPainterPath outlines;
    outlines.setFillRule(Qt::WindingFill);
    outlines.addText({}, font, text);
    painter.fillPath(QTransform(size / LayoutSize, 0, 0, size / LayoutSize, point.x(), point.y()).map(outlines),
                     Qt::black);
}

void drawKeys(QPainter& painter, QPointF start, const QList<std::pair<QRgb, QString>>& keys)
{
    for (const auto& [colour, text] : keys) {
        painter.fillRect(QRectF(start - QPointF(0, 4.5), QSizeF(9, 9)), QColor(colour));
        drawLabel(painter, start + QPointF(13, 0), text, Qt::AlignVCenter);
        start.rx() += QFontMetricsF(figureFont()).horizontalAdvance(text) + 30;
    }
}

QPointF Axes::at(double position, double value) const
{
    return positions == Qt::Horizontal
               ? box.bottomLeft() + QPointF(box.width() * position / length, -box.height() * value / highest)
               : box.topLeft() + QPointF(box.width() * value / highest, box.height() * position / length);
}

void Axes::draw(QPainter& painter, const QString& valueName) const
{
    painter.setPen(QPen(Qt::black, 0.8));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box);
    const bool across = positions == Qt::Horizontal;
    drawTicks(painter, across ? QLineF(box.bottomLeft(), box.bottomRight()) : QLineF(box.topLeft(), box.bottomLeft()),
              length, across ? 50 : 25);
    drawTicks(painter, across ? QLineF(box.bottomLeft(), box.topLeft()) : QLineF(box.bottomLeft(), box.bottomRight()),
              highest, 30);
    const QString positionName = QCoreApplication::translate("Figure", "%1 (pixels)").arg(QChar(across ? u'x' : u'y'));
    drawLabel(painter, {box.center().x(), box.bottom() + 22}, across ? positionName : valueName,
              Qt::AlignTop | Qt::AlignHCenter);
    painter.save();
    painter.translate(box.left() - 34, box.center().y());
    painter.rotate(-90);
    drawLabel(painter, {}, across ? valueName : positionName, Qt::AlignHCenter);
    painter.restore();
}

} // namespace midashi

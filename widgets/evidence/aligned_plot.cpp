#include "widgets/evidence/aligned_plot.h"

#include "widgets/common/drawing.h"
#include "widgets/common/image_view.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

constexpr int Depth = 150;

} // namespace

AlignedPlot::AlignedPlot(const ImageView& view, QWidget* parent) : QWidget(parent)
{
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    alignWith(view);
}

void AlignedPlot::alignWith(const ImageView& view)
{
    if (m_view != nullptr)
        m_view->disconnect(this);
    m_view = &view;
    connect(&view, &ImageView::viewChanged, this, qOverload<>(&QWidget::update));
    update();
}

void AlignedPlot::setEnlarged(bool enlarged)
{
    m_enlarged = enlarged;
    setOrientation(m_orientation);
}

void AlignedPlot::setOrientation(Qt::Orientation orientation)
{
    m_orientation = orientation;
    const bool below = orientation == Qt::Horizontal;
    const int depth = m_enlarged ? 2 * Depth : Depth;
    setMinimumSize(below ? QSize(0, depth) : QSize(depth, 0));
    setMaximumSize(below ? QSize(QWIDGETSIZE_MAX, depth) : QSize(depth, QWIDGETSIZE_MAX));
}

double AlignedPlot::toPlot(double inImage) const
{
    const QPointF point = m_view->imageToView().map(QPointF(inImage, inImage));
    return m_orientation == Qt::Horizontal ? point.x() : point.y();
}

double AlignedPlot::toImage(QPointF inPlot) const
{
    const QPointF point = m_view->toImage(inPlot);
    return m_orientation == Qt::Horizontal ? point.x() : point.y();
}

QPointF AlignedPlot::at(double inImage, double depth) const
{
    return m_orientation == Qt::Horizontal ? QPointF(toPlot(inImage), depth) : QPointF(depth, toPlot(inImage));
}

void AlignedPlot::drawScale(QPainter& painter, double depthOfZero, double depthOfOne) const
{
    const bool below = m_orientation == Qt::Horizontal;
    const QColor muted = Theme::of(palette()).muted;
    const int steps = m_enlarged ? 4 : 2;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setFont(scaledFont(font(), 0.85));
    for (int step = 0; step <= steps; ++step) {
        const double value = static_cast<double>(step) / steps;
        const int place = qRound(std::lerp(depthOfZero, depthOfOne, value));
        painter.setPen(translucent(muted, step == 0 ? 160 : 60));
        painter.drawLine(below ? QLine(0, place, width(), place) : QLine(place, 0, place, height()));
        const QString number = QString::number(value);
        QRect label = painter.fontMetrics().tightBoundingRect(number).adjusted(-3, -2, 3, 2);
        label.moveCenter(below ? QPoint(label.width() / 2, place) : QPoint(place, label.height() / 2));
        painter.fillRect(label, palette().color(QPalette::Base));
        painter.setPen(muted);
        painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip, number);
    }
    painter.restore();
}

int AlignedPlot::legendHeight(int keyCount) const
{
    return (m_orientation == Qt::Horizontal ? 1 : keyCount) * fontMetrics().height() + 4;
}

void AlignedPlot::drawLegend(QPainter& painter, const QList<Key>& keys) const
{
    // Beside one enlarged line it would hide the plot.
    if (m_orientation == Qt::Vertical && height() < 3 * legendHeight(static_cast<int>(keys.size())))
        return;
    const int row = fontMetrics().height();
    QPoint corner(8, height() - legendHeight(static_cast<int>(keys.size())) + 2);
    painter.fillRect(QRect(0, corner.y() - 2, width(), height()), translucent(palette().color(QPalette::Base), 215));
    painter.setFont(font());
    for (const Key& key : keys) {
        painter.fillRect(QRect(corner.x(), corner.y() + row / 2 - 4, 8, 8), key.colour);
        painter.setPen(Theme::of(palette()).muted);
        painter.drawText(QRect(corner.x() + 13, corner.y(), width(), row), Qt::AlignVCenter, key.text);
        corner += m_orientation == Qt::Horizontal ? QPoint(fontMetrics().horizontalAdvance(key.text) + 30, 0)
                                                  : QPoint(0, row);
    }
}

} // namespace midashi::widgets

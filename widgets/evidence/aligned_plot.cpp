#include "widgets/evidence/aligned_plot.h"

#include "widgets/common/drawing.h"
#include "widgets/common/image_view.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

constexpr int Depth = 150;

} // namespace

AlignedPlot::AlignedPlot(const ImageView& view, QWidget* parent) : QWidget(parent), m_view(view)
{
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    connect(&view, &ImageView::viewChanged, this, qOverload<>(&QWidget::update));
}

void AlignedPlot::setOrientation(Qt::Orientation orientation)
{
    m_orientation = orientation;
    const bool below = orientation == Qt::Horizontal;
    setMinimumSize(below ? QSize(0, Depth) : QSize(Depth, 0));
    setMaximumSize(below ? QSize(QWIDGETSIZE_MAX, Depth) : QSize(Depth, QWIDGETSIZE_MAX));
}

double AlignedPlot::toPlot(double inImage) const
{
    const QPointF point = m_view.imageToView().map(QPointF(inImage, inImage));
    return m_orientation == Qt::Horizontal ? point.x() : point.y();
}

double AlignedPlot::toImage(QPointF inPlot) const
{
    const QPointF point = m_view.toImage(inPlot);
    return m_orientation == Qt::Horizontal ? point.x() : point.y();
}

QPointF AlignedPlot::at(double inImage, double depth) const
{
    return m_orientation == Qt::Horizontal ? QPointF(toPlot(inImage), depth) : QPointF(depth, toPlot(inImage));
}

int AlignedPlot::legendHeight(int keyCount) const
{
    return (m_orientation == Qt::Horizontal ? 1 : keyCount) * fontMetrics().height() + 4;
}

void AlignedPlot::drawLegend(QPainter& painter, const QList<Key>& keys) const
{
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

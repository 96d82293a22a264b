#include "widgets/ridges/ridge_view.h"

#include "core/io/qt_bridge.h"
#include "core/structure/ridge_pictures.h"
#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {

RidgeView::RidgeView(QWidget* parent) : ImageView(parent)
{
    setAccessibleName(tr("Scale space"));
    setMouseTracking(true);
}

void RidgeView::setStructure(std::shared_ptr<const Structure> structure)
{
    m_structure = std::move(structure);
    if (!m_structure || m_slice.brightness.size() != m_structure->surface.size())
        m_slice = {};
    compose();
}

void RidgeView::setSlice(const ScaleSlice& slice)
{
    m_slice = slice;
    compose();
}

void RidgeView::setOverlay(Overlay overlay)
{
    m_overlay = overlay;
    compose();
}

void RidgeView::showStage(std::optional<std::size_t> stage)
{
    m_stage = stage;
    compose();
}

void RidgeView::compose()
{
    if (m_structure && m_stage && !m_structure->stages[*m_stage].empty())
        return replaceImage({toQImage(m_structure->stages[*m_stage])});
    if (!m_structure || m_slice.brightness.empty())
        return setImage({});
    if (m_overlay == Overlay::ThisScale)
        return replaceImage({toQImage(slicePicture(m_slice))});
    const Ridges& ridges = m_structure->ridges;
    const RampPicture ramp =
        rampPicture(m_slice, *m_structure, m_overlay == Overlay::ByScale ? ridges.scale : ridges.strength);
    m_range = {ramp.lowest, ramp.highest};
    replaceImage({toQImage(ramp.picture)});
}

void RidgeView::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (imageRect().isEmpty() || m_stage)
        return;
    QPainter painter(this);
    paintLegend(painter);
}

void RidgeView::paintLegend(QPainter& painter) const
{
    const int line = fontMetrics().height();
    int x = 0;
    const auto entry = [&](const QString& text, int width) {
        const QRect area(x, height() - line - 4, fontMetrics().horizontalAdvance(text) + width + 14, line + 4);
        painter.fillRect(area, palette().color(QPalette::Window));
        painter.drawText(area.adjusted(5, 0, 0, 0), Qt::AlignVCenter, text);
        x += area.width();
        return QRect(area.right() - width - 3, area.y() + 6, width, line - 8);
    };
    if (m_overlay == Overlay::ThisScale) {
        painter.fillRect(entry(tr("ridges"), line), QColor(RidgeColour));
        painter.fillRect(entry(tr("ravines"), line), QColor(RavineColour));
        return;
    }
    const QString symbol = m_overlay == Overlay::ByScale ? QStringLiteral("t = %1") : QStringLiteral("S = %1");
    painter.drawImage(entry(symbol.arg(qRound(m_range.first)), 6 * line), toQImage(rampLegend()));
    entry(QString::number(qRound(m_range.second)), 0);
}

void RidgeView::mousePressEvent(QMouseEvent* event)
{
    m_grabbed = event->position();
}

void RidgeView::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons() != Qt::NoButton)
        return panBy(event->position() - std::exchange(m_grabbed, event->position()));
    const QPointF point = toImage(event->position());
    if (const QPoint pixel(qFloor(point.x()), qFloor(point.y())); imageRect().contains(pixel))
        emit pointed(pixel);
}

} // namespace midashi::widgets

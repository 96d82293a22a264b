#include "widgets/evidence/line_strip.h"

#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {

LineStrip::LineStrip(QWidget* parent) : ImageView(parent)
{
    setAccessibleName(tr("The selected line, enlarged"));
    setMouseTracking(true);
}

void LineStrip::showLine(const QRectF& area, bool vertical, QPointF focus)
{
    constexpr int Breadth = 84;
    m_area = area;
    m_vertical = vertical;
    m_focus = focus;
    setMinimumSize(vertical ? QSize(Breadth, 0) : QSize(0, Breadth));
    setMaximumSize(vertical ? QSize(Breadth, QWIDGETSIZE_MAX) : QSize(QWIDGETSIZE_MAX, Breadth));
    place();
}

void LineStrip::setWindow(const QRectF& box)
{
    m_window = box;
    update();
}

void LineStrip::place()
{
    if (m_area.isEmpty())
        return;
    const double zoom = m_vertical ? width() / m_area.width() : height() / m_area.height();
    const auto centred = [zoom](double focus, double start, double end, int shown) {
        const double half = shown / zoom / 2;
        return end - start < 2 * half ? (start + end) / 2 : std::clamp(focus, start + half, end - half);
    };
    showAround(m_vertical ? QPointF(m_area.center().x(), centred(m_focus.y(), m_area.top(), m_area.bottom(), height()))
                          : QPointF(centred(m_focus.x(), m_area.left(), m_area.right(), width()), m_area.center().y()),
               zoom);
}

void LineStrip::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (m_window.isNull())
        return;
    QPainter painter(this);
    painter.setPen(QPen(Theme::of(lightPalette()).machine, 2));
    painter.drawRect(imageToView().mapRect(m_window));
}

void LineStrip::resizeEvent(QResizeEvent* /*event*/)
{
    place();
}

void LineStrip::mouseMoveEvent(QMouseEvent* event)
{
    emit pointed(toImage(event->position()));
}

void LineStrip::leaveEvent(QEvent* /*event*/)
{
    emit pointerLeft();
}

} // namespace midashi::widgets

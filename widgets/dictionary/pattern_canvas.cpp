#include "widgets/dictionary/pattern_canvas.h"

#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {

PatternCanvas::PatternCanvas(int cellSide, QWidget* parent) : QWidget(parent), m_cellSide(cellSide)
{
    setAccessibleName(tr("Pattern"));
    setFixedSize(cellSide * BitPattern::Side + 2, cellSide * BitPattern::Side + 2);
}

void PatternCanvas::setPattern(const std::optional<BitPattern>& pattern)
{
    m_pattern = pattern;
    update();
}

void PatternCanvas::setEditable(bool editable)
{
    m_editable = editable;
    setCursor(editable ? Qt::CrossCursor : Qt::ArrowCursor);
    setToolTip(editable ? tr("Click or drag to turn pixels black or white") : QString());
}

QPoint PatternCanvas::cellAt(QPointF position) const
{
    const auto index = [this](double value) {
        return std::clamp(static_cast<int>(value - 1) / m_cellSide, 0, BitPattern::Side - 1);
    };
    return {index(position.x()), index(position.y())};
}

void PatternCanvas::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    drawPixels(painter, rect().adjusted(1, 1, -1, -1), imageOf(m_pattern.value_or(BitPattern())), palette());
}

void PatternCanvas::mousePressEvent(QMouseEvent* event)
{
    if (!m_editable || !m_pattern)
        return;
    m_last = event->position();
    m_ink = !m_pattern->at(cellAt(m_last).x(), cellAt(m_last).y());
    mouseMoveEvent(event);
}

void PatternCanvas::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_ink || !m_pattern)
        return;
    const QLineF stroke(std::exchange(m_last, event->position()), event->position());
    const int steps = static_cast<int>(stroke.length()) + 1;
    for (int step = 0; step <= steps; ++step) {
        const QPoint cell = cellAt(stroke.pointAt(1.0 * step / steps));
        m_pattern->set(cell.x(), cell.y(), *m_ink);
    }
    update();
}

void PatternCanvas::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (std::exchange(m_ink, {}).has_value() && m_pattern)
        emit edited(*m_pattern);
}

} // namespace midashi::widgets

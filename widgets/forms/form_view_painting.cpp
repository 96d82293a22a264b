#include "widgets/forms/form_view.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/support/unicode.h"
#include "core/tables/frames.h"
#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

/// The form is black on white in either palette.
Theme paperTheme()
{
    return Theme::of(lightPalette());
}

void drawArrow(QPainter& painter, QLineF shaft, const QColor& colour, double width)
{
    painter.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawLine(shaft);
    const QLineF left = QLineF::fromPolar(3 + 2 * width, shaft.angle() + 150).translated(shaft.p2());
    const QLineF right = QLineF::fromPolar(3 + 2 * width, shaft.angle() - 150).translated(shaft.p2());
    painter.drawPolyline(QPolygonF({left.p2(), shaft.p2(), right.p2()}));
}

/// From just inside the label's edge to just inside the field's, clear of the text of both.
QLineF shaftBetween(const QRectF& label, const QRectF& field)
{
    constexpr double Inset = 7;
    const auto inside = [&](QPointF point, const QRectF& box) {
        const double x = std::min(Inset, box.width() / 3);
        const double y = std::min(Inset, box.height() / 3);
        return QPointF(std::clamp(point.x(), box.left() + x, box.right() - x),
                       std::clamp(point.y(), box.top() + y, box.bottom() - y));
    };
    const QPointF start = inside(field.center(), label);
    return {start, inside(start, field)};
}

/// Whether the boxes meet along a side, as opposed to at a corner or not at all.
bool shareASide(const cv::Rect& first, const cv::Rect& second)
{
    constexpr int Reach = 20;
    const cv::Rect met = grown(first, Reach) & second;
    return std::max(met.width, met.height) > Reach;
}

} // namespace

void FormView::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (!m_form)
        return;
    QPainter painter(this);
    for (int frame = 0; frame < std::ssize(m_form->frames); ++frame)
        paintFrame(painter, frame);
    painter.setRenderHint(QPainter::Antialiasing);
    paintLinks(painter);
    if (m_selected >= 0) {
        painter.setPen(QPen(paperTheme().region, 2.5));
        for (const int frame : m_selection)
            painter.drawRect(inView(frame));
        const QRectF box = inView(m_selected);
        for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()})
            painter.fillRect(QRectF(corner - QPointF(3.5, 3.5), QSizeF(7, 7)), paperTheme().region);
    }
    if (m_dragged >= 0 && !inView(m_dragged).contains(m_pointer))
        drawArrow(painter, {inView(m_dragged).center(), m_pointer}, paperTheme().region, 2);
    paintTool(painter);
}

void FormView::paintTool(QPainter& painter) const
{
    painter.setPen(QPen(paperTheme().region, 1.5, Qt::DashLine));
    if (m_drawnFrom || m_draggedEdges != Qt::Edges())
        painter.drawRect(draggedBox());
    const int frame = underMouse() ? frameAt(m_pointer) : -1;
    if (frame < 0)
        return;
    const QRectF box = inView(frame);
    if (m_tool == Tool::SplitColumns)
        painter.drawLine(QLineF(m_pointer.x(), box.top(), m_pointer.x(), box.bottom()));
    else if (m_tool == Tool::SplitRows)
        painter.drawLine(QLineF(box.left(), m_pointer.y(), box.right(), m_pointer.y()));
    else if (m_tool == Tool::Join && m_selected >= 0)
        painter.drawRect(box | inView(m_selected));
}

void FormView::paintFrame(QPainter& painter, int frame) const
{
    const Theme theme = paperTheme();
    const QRectF box = inView(frame);
    const Role role = m_form->frames[frame].role;
    if (role == Role::Other)
        painter.fillRect(box, QBrush(translucent(theme.muted, 110), Qt::BDiagPattern));
    else
        painter.fillRect(box, role == Role::Label ? translucent(theme.doubtful, 85) : translucent(theme.machine, 34));
    QFont writing = font();
    writing.setPixelSize(std::max(1, qRound(std::min(0.7 * box.height(), 36 * zoom()))));
    painter.setFont(writing);
    if (const auto entry = m_entries.find(frame); entry != m_entries.end()) {
        const Entry& read = entry->second;
        const QString text = read.doubtful ? read.text + QStringLiteral(" ?") : read.text;
        QRectF area = box.adjusted(9, 0, 0, 0);
        // Draw the text after the label that is printed inside the field.
        const Frame& field = m_form->frames[frame];
        if (const auto length = std::min(toUtf32(field.label).size(), field.printed.size()); length > 0)
            area.setLeft(imageToView().map(toQRectF(field.printed[length - 1].box).topRight()).x() + 6);
        painter.fillRect(painter.boundingRect(area, Qt::AlignVCenter, text) & box, QColor(255, 255, 255, 225));
        painter.setPen(read.doubtful ? theme.threshold : theme.machine.darker(130));
        painter.drawText(area, Qt::AlignVCenter, text);
    }
    if (m_numbered) {
        painter.setFont(scaledFont(font(), 0.75));
        painter.setPen(theme.region);
        painter.drawText(box.adjusted(0, 0, -2, 0), Qt::AlignRight | Qt::AlignTop, QString::number(frame + 1));
    }
}

/// Drawing every link of a table would be unreadable, so links that cross other fields are shown only for the
/// selection.
void FormView::paintLinks(QPainter& painter) const
{
    const std::vector<Frame>& frames = m_form->frames;
    const auto adjoins = [&](int first, int second) {
        const Relation relation = relationOf(frames[first].box, frames[second].box);
        return relation == Relation::RightNeighbour || relation == Relation::Beneath;
    };
    for (int field = 0; field < std::ssize(frames); ++field) {
        const std::vector<std::int32_t>& links = frames[field].links;
        for (std::size_t i = 0; i < links.size(); ++i) {
            const int next = i + 1 < links.size() && adjoins(links[i], links[i + 1]) ? links[i + 1] : field;
            if (isSelected(field) || isSelected(links[i]))
                drawArrow(painter, shaftBetween(inView(links[i]), inView(field)), paperTheme().region, 2);
            else if (shareASide(frames[links[i]].box, frames[next].box))
                drawArrow(painter, shaftBetween(inView(links[i]), inView(next)), paperTheme().threshold, 1.2);
        }
    }
}

} // namespace midashi::widgets

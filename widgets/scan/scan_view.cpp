#include "widgets/scan/scan_view.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {
namespace {

constexpr double GripReach = 5;
constexpr int SmallestBox = 3;
/// On a page, outlines would hide characters that are smaller than this on the screen.
constexpr double SmallestOutlined = 26;
constexpr Qt::Edges AllEdges = Qt::LeftEdge | Qt::TopEdge | Qt::RightEdge | Qt::BottomEdge;

/// Scans are mostly white, whatever the palette.
Theme overlayTheme()
{
    return Theme::of(lightPalette());
}

/// A pale halo keeps the line visible on black bands and screens.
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

Qt::CursorShape cursorFor(Qt::Edges edges)
{
    const bool sideways = edges.testAnyFlags(Qt::LeftEdge | Qt::RightEdge);
    const bool upright = edges.testAnyFlags(Qt::TopEdge | Qt::BottomEdge);
    if (edges == AllEdges)
        return Qt::SizeAllCursor;
    if (sideways && upright)
        return edges.testFlag(Qt::LeftEdge) == edges.testFlag(Qt::TopEdge) ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
    if (sideways)
        return Qt::SizeHorCursor;
    return upright ? Qt::SizeVerCursor : Qt::ArrowCursor;
}

} // namespace

ScanView::ScanView(QWidget* parent) : ImageView(parent)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Scan"));
}

void ScanView::setScan(std::shared_ptr<const Scan> scan, const Place& selected, std::set<int> regions)
{
    m_scan = std::move(scan);
    m_selectedRegions = std::move(regions);
    if (std::exchange(m_selected, selected) != selected && selected.isCharacter() && !imageRect().isEmpty())
        reveal(selectedBox());
    update();
}

void ScanView::revealSelection()
{
    constexpr double SmallestShown = 32;
    const QRect box = selectedBox();
    if (!m_selected.isCharacter() || imageRect().isEmpty())
        return;
    if (const double shown = zoom() * std::max(box.width(), box.height()); shown < SmallestShown) {
        zoomBy(SmallestShown / shown);
        panBy(QRectF(rect()).center() - imageToView().map(QRectF(box).center()));
    }
    reveal(box);
}

void ScanView::setTool(Tool tool)
{
    m_tool = tool;
    m_drag.reset();
    setCursor(tool == Tool::Select ? Qt::ArrowCursor : Qt::CrossCursor);
    update();
}

void ScanView::setPreview(const QRect& area, const QImage& preview)
{
    m_previewArea = area;
    m_preview = preview;
    update();
}

void ScanView::setWindows(const QRectF& sliding, const QRectF& observation)
{
    m_slidingWindow = sliding;
    m_observationWindow = observation;
    update();
}

void ScanView::setCrop(const QRect& crop)
{
    m_crop = crop;
    update();
}

QRect ScanView::selectedBox() const
{
    if (!m_scan)
        return {};
    const Region& region = m_scan->regions[m_selected.region];
    return toQRect(m_selected.isCharacter() ? region.lines[m_selected.line].characters[m_selected.character].box
                                            : region.settings.box.value_or(cv::Rect()));
}

Qt::Edges ScanView::edgesAt(QPointF inView) const
{
    const QRectF box = imageToView().mapRect(QRectF(selectedBox()));
    if (box.isEmpty() || !box.adjusted(-GripReach, -GripReach, GripReach, GripReach).contains(inView))
        return {};
    Qt::Edges edges;
    edges.setFlag(Qt::LeftEdge, inView.x() < box.left() + std::min(GripReach, box.width() / 4));
    edges.setFlag(Qt::RightEdge, inView.x() > box.right() - std::min(GripReach, box.width() / 4));
    edges.setFlag(Qt::TopEdge, inView.y() < box.top() + std::min(GripReach, box.height() / 4));
    edges.setFlag(Qt::BottomEdge, inView.y() > box.bottom() - std::min(GripReach, box.height() / 4));
    return edges.toInt() != 0 ? edges : AllEdges;
}

int ScanView::badgeAt(QPointF inView) const
{
    // Search backwards, since later badges are drawn on top.
    for (int region = m_scan ? static_cast<int>(m_scan->regions.size()) - 1 : -1; region >= 0; --region)
        if (const auto& box = m_scan->regions[region].settings.box;
            box && badgeRect(fontMetrics(), imageToView().map(toQRectF(*box).topLeft()), region + 1).contains(inView))
            return region;
    return -1;
}

Place ScanView::placeAt(QPointF inView) const
{
    if (const int region = badgeAt(inView); region >= 0)
        return {m_selected.scan, region};
    const QPointF point = toImage(inView);
    const double reach = GripReach / zoom();
    Place found{m_selected.scan, m_selected.region};
    for (int region = 0; m_scan && region < std::ssize(m_scan->regions); ++region) {
        const RegionSettings& settings = m_scan->regions[region].settings;
        const std::vector<Line>& lines = m_scan->regions[region].lines;
        if (settings.box && toQRectF(*settings.box).adjusted(-reach, -reach, reach, reach).contains(point))
            found.region = region;
        for (int line = 0; line < std::ssize(lines); ++line)
            for (int character = 0; character < std::ssize(lines[line].characters); ++character)
                if (toQRectF(lines[line].characters[character].box).contains(point))
                    return {m_selected.scan, region, line, character};
    }
    return found;
}

QRect ScanView::draggedBox(QPointF inView) const
{
    if (m_drag->kind == Drag::Draw)
        return QRectF(toImage(m_drag->start), toImage(inView)).normalized().toRect() & imageRect();
    const QPoint step = ((inView - m_drag->start) / zoom()).toPoint();
    const auto along = [&](Qt::Edge edge, int distance) { return m_drag->edges.testFlag(edge) ? distance : 0; };
    return selectedBox()
               .adjusted(along(Qt::LeftEdge, step.x()), along(Qt::TopEdge, step.y()), along(Qt::RightEdge, step.x()),
                         along(Qt::BottomEdge, step.y()))
               .normalized() &
           imageRect();
}

void ScanView::mousePressEvent(QMouseEvent* event)
{
    if (imageRect().isEmpty())
        return;
    const bool left = event->button() == Qt::LeftButton;
    m_drag = Drag{Drag::Pan, event->position(), edgesAt(event->position()), {}};
    if (left && m_tool != Tool::Select)
        m_drag->kind = Drag::Draw;
    else if (left && m_drag->edges.toInt() != 0)
        m_drag->kind = Drag::Adjust;
}

void ScanView::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF position = event->position();
    if (!m_drag) {
        if (m_tool == Tool::Select)
            setCursor(cursorFor(edgesAt(position)));
        emit pointed(toImage(position));
        return;
    }
    m_drag->moved = m_drag->moved || (position - m_drag->start).manhattanLength() >= GripReach;
    if (!m_drag->moved)
        return;
    if (m_drag->kind == Drag::Pan)
        panBy(position - std::exchange(m_drag->start, position));
    else
        m_drag->box = draggedBox(position);
    update();
}

void ScanView::mouseReleaseEvent(QMouseEvent* event)
{
    const std::optional<Drag> drag = std::exchange(m_drag, {});
    update();
    if (!drag)
        return;
    const bool usable = std::min(drag->box.width(), drag->box.height()) >= SmallestBox;
    const bool clicked = !drag->moved && event->button() == Qt::LeftButton;
    if (clicked && event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
        emit regionToggled(placeAt(event->position()).region);
    else if (clicked)
        emit picked(placeAt(event->position()));
    else if (usable && drag->kind == Drag::Draw)
        emit drawn(m_tool, drag->box);
    else if (usable)
        emit adjusted(drag->box);
}

void ScanView::leaveEvent(QEvent* /*event*/)
{
    emit pointerLeft();
}

void ScanView::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (!m_scan || imageRect().isEmpty())
        return;
    QPainter painter(this);
    const QTransform view = imageToView();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    if (!m_preview.isNull())
        painter.drawImage(view.mapRect(QRectF(m_previewArea)), m_preview);
    for (int region = 0; region < std::ssize(m_scan->regions); ++region)
        paintRegion(painter, region);
    paintSelection(painter);

    const Theme theme = overlayTheme();
    if (!m_observationWindow.isEmpty()) {
        painter.setPen(QPen(Theme::of(palette()).muted, 1, Qt::DotLine));
        painter.drawRect(view.mapRect(m_observationWindow).adjusted(0, -4, 0, 4));
    }
    if (!m_slidingWindow.isEmpty() && !m_drag)
        drawOutlined(painter, view.mapRect(m_slidingWindow), QPen(theme.threshold, 1.6));
    const QRect pending = m_drag && m_drag->kind != Drag::Pan && m_drag->moved ? m_drag->box : m_crop;
    if (!pending.isEmpty())
        drawOutlined(painter, view.mapRect(QRectF(pending)), QPen(theme.region, 2));
}

void ScanView::paintRegion(QPainter& painter, int index) const
{
    const Theme theme = overlayTheme();
    const QTransform view = imageToView();
    const Region& region = m_scan->regions[index];
    for (const Line& line : region.lines) {
        const QRectF band = view.mapRect(toQRectF(line.box()));
        if (!band.intersects(rect()))
            continue;
        painter.fillRect(band,
                         line.block > 0 ? translucent(colourOf(line.role, theme), 40) : translucent(theme.machine, 26));
        const bool roomy = line.block == 0 || std::min(band.width(), band.height()) > SmallestOutlined;
        for (const Character& character : line.characters) {
            const QRectF cell = view.mapRect(toQRectF(character.box));
            if (const Mark mark = markOf(character); roomy)
                drawOutlined(painter, cell, penFor(mark, theme));
            else if (mark != Mark::Machine)
                painter.fillRect(cell, translucent(penFor(mark, theme).color(), 110));
        }
    }
    paintArticles(painter, region);
    if (!region.settings.box)
        return;
    const QRectF box = view.mapRect(toQRectF(*region.settings.box));
    drawOutlined(painter, box, QPen(theme.region, m_selectedRegions.contains(index) ? 2.6 : 1.2));
    drawBadge(painter, box.topLeft(), index + 1,
              m_selectedRegions.contains(index) ? theme.region.darker(170) : theme.region);
}

/// Each article has its number at its first line.
void ScanView::paintArticles(QPainter& painter, const Region& region) const
{
    int article = 0;
    for (const Line& line : region.lines)
        if (line.article > article)
            drawBadge(painter, imageToView().mapRect(toQRectF(line.box())).topLeft(), article = line.article,
                      colourOf(line.role, overlayTheme()));
}

void ScanView::paintSelection(QPainter& painter) const
{
    const QRectF box = imageToView().mapRect(QRectF(selectedBox()));
    if (box.isEmpty())
        return;
    if (m_selected.isCharacter())
        painter.fillRect(box, QColor(255, 214, 0, 90));
    // Handles would hide a small character, so it gets a ring.
    if (std::max(box.width(), box.height()) < SmallestOutlined)
        return drawOutlined(painter, box.adjusted(-GripReach, -GripReach, GripReach, GripReach),
                            QPen(overlayTheme().threshold, 2));
    painter.setPen(Qt::black);
    painter.setBrush(Qt::white);
    for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()})
        painter.drawRect(QRectF(corner - QPointF(3, 3), QSizeF(6, 6)));
    painter.setBrush(Qt::NoBrush);
}

} // namespace midashi::widgets

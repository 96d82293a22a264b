#include "widgets/scan/scan_view.h"

#include "core/io/qt_bridge.h"
#include "core/project/digest.h"
#include "core/project/table_edits.h"
#include "widgets/scan/structure_overlay.h"

#include <QMouseEvent>

namespace midashi::widgets {
namespace {

constexpr int SmallestBox = 3;
constexpr Qt::Edges AllEdges = Qt::LeftEdge | Qt::TopEdge | Qt::RightEdge | Qt::BottomEdge;

int nearestCharacter(const Line& line, QPointF point)
{
    const auto distance = [&](const Character& character) {
        return QLineF(toQRectF(character.box).center(), point).length();
    };
    return static_cast<int>(std::ranges::min_element(line.characters, {}, distance) - line.characters.begin());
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
    // The right button also pans, so the menu waits for its release.
    setContextMenuPolicy(Qt::PreventContextMenu);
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

void ScanView::scrollTo(const Place& place)
{
    if (const Character* character =
            m_scan ? characterAt({{m_scan}}, {0, place.region, place.line, place.character}) : nullptr;
        character != nullptr && !imageRect().isEmpty())
        reveal(toQRectF(character->box));
}

std::optional<Place> ScanView::placeInMiddle() const
{
    if (!m_scan || rect().contains(imageToView().mapRect(imageRect())))
        return {};
    const QPointF middle = toImage(QRectF(rect()).center());
    const std::vector<CharacterLocation> all =
        m_scan->shelved ? std::vector<CharacterLocation>() : locationsOf(*m_scan);
    const auto nearest = std::ranges::min_element(
        all, {}, [&](const CharacterLocation& own) { return QLineF(toQRectF(own.box).center(), middle).length(); });
    if (nearest == all.end())
        return {};
    return Place{m_selected.scan, nearest->place.region, nearest->place.line, nearest->place.character};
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

void ScanView::setShowsOrder(bool shown)
{
    m_showsOrder = shown;
    update();
}

void ScanView::setUnread(const QRect& box)
{
    if (std::exchange(m_unread, box) != box && !box.isEmpty() && !imageRect().isEmpty())
        reveal(box);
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

QLine ScanView::tableLineAt(QPointF inView) const
{
    const TableGrid* table =
        m_scan && m_selected.isCharacter() ? tableOf(m_scan->regions[m_selected.region], m_selected.line) : nullptr;
    if (table == nullptr || imageToView().mapRect(QRectF(selectedBox())).contains(inView))
        return {};
    QRectF whole;
    for (const TableCell& cell : table->cells)
        whole |= toQRectF(cell.box);
    const QPointF point = toImage(inView);
    const double reach = 0.7 * GripReach / zoom();
    if (!whole.adjusted(2 * reach, 2 * reach, -2 * reach, -2 * reach).contains(point))
        return {};
    for (const TableCell& cell : table->cells) {
        const QRectF box = toQRectF(cell.box);
        if (std::abs(point.x() - box.left()) <= reach && point.y() >= box.top() && point.y() <= box.bottom())
            return QLineF(box.left(), whole.top(), box.left(), whole.bottom()).toLine();
        if (std::abs(point.y() - box.top()) <= reach && point.x() >= box.left() && point.x() <= box.right())
            return QLineF(whole.left(), box.top(), whole.right(), box.top()).toLine();
    }
    return {};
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
    std::optional<Place> between;
    for (int region = 0; m_scan && region < std::ssize(m_scan->regions); ++region) {
        const RegionSettings& settings = m_scan->regions[region].settings;
        const std::vector<Line>& lines = m_scan->regions[region].lines;
        if (settings.box && toQRectF(*settings.box).adjusted(-reach, -reach, reach, reach).contains(point))
            found.region = region;
        for (int line = 0; line < std::ssize(lines); ++line)
            for (int character = 0; character < std::ssize(lines[line].characters); ++character)
                if (toQRectF(lines[line].characters[character].box).contains(point))
                    return {m_selected.scan, region, line, character};
        for (int line = 0; line < std::ssize(lines); ++line) {
            const TableGrid* table = tableOf(m_scan->regions[region], line);
            const bool inItsCell = !between && table != nullptr && lines[line].cell >= 1 &&
                                   lines[line].cell <= std::ssize(table->cells) &&
                                   toQRectF(table->cells[lines[line].cell - 1].box).contains(point);
            if (inItsCell || toQRectF(lines[line].box()).contains(point))
                between = {m_selected.scan, region, line, nearestCharacter(lines[line], point)};
        }
    }
    return between.value_or(found);
}

std::optional<cv::Rect> ScanView::unreadAt(QPointF inView) const
{
    for (const Region& region : m_scan ? std::span(m_scan->regions) : std::span<const Region>())
        for (const cv::Rect& box : region.layout ? std::span(region.layout->unread) : std::span<const cv::Rect>())
            if (toQRectF(box).contains(toImage(inView)))
                return box;
    return std::nullopt;
}

QRect ScanView::draggedBox(QPointF inView) const
{
    if (m_drag->kind == Drag::Draw)
        return QRectF(toImage(m_drag->start), toImage(inView)).normalized().toRect() & imageRect();
    const QPoint step = ((inView - m_drag->start) / zoom()).toPoint();
    if (const QLine line = tableLineAt(m_drag->start); m_drag->kind == Drag::TableLine)
        return QRect(line.p1(), line.p2()).translated(line.dx() == 0 ? QPoint(step.x(), 0) : QPoint(0, step.y()));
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
    else if (left && !tableLineAt(event->position()).isNull())
        m_drag->kind = Drag::TableLine;
    else if (left && m_drag->edges.toInt() != 0)
        m_drag->kind = Drag::Adjust;
}

void ScanView::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF position = event->position();
    if (!m_drag) {
        if (const QLine line = tableLineAt(position); m_tool == Tool::Select)
            setCursor(line.isNull()    ? cursorFor(edgesAt(position))
                      : line.dx() == 0 ? Qt::SplitHCursor
                                       : Qt::SplitVCursor);
        emit pointed(toImage(position));
        return;
    }
    m_drag->moved = m_drag->moved || (position - m_drag->start).manhattanLength() >= GripReach;
    if (!m_drag->moved)
        return;
    if (m_drag->kind == Drag::Pan) {
        panBy(position - std::exchange(m_drag->start, position));
        emit scrolled();
    } else {
        m_drag->box = draggedBox(position);
    }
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
    const Place place = placeAt(event->position());
    if (!drag->moved && event->button() == Qt::RightButton) {
        emit picked(place);
        emit menuWanted(event->globalPosition().toPoint());
    } else if (const std::optional<cv::Rect> unread = unreadAt(event->position());
               clicked && unread && !place.isCharacter())
        emit unreadPicked(toQRect(*unread));
    else if (clicked && event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
        emit regionToggled(place.region);
    else if (clicked)
        emit picked(place);
    else if (drag->kind == Drag::TableLine)
        emit tableLineDragged(toImage(drag->start).toPoint(), toImage(event->position()).toPoint());
    else if (usable && drag->kind == Drag::Draw)
        emit drawn(m_tool, drag->box);
    else if (usable)
        emit adjusted(drag->box);
}

void ScanView::leaveEvent(QEvent* /*event*/)
{
    emit pointerLeft();
}

} // namespace midashi::widgets

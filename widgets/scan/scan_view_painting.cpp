#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"
#include "widgets/scan/scan_view.h"
#include "widgets/scan/structure_overlay.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

/// On a page, outlines would hide characters that are smaller than this on the screen.
constexpr double SmallestOutlined = 26;

/// Scans are mostly white, whatever the palette.
Theme overlayTheme()
{
    return Theme::of(lightPalette());
}

/// Colours the paper and leaves the ink black.
void tint(QPainter& painter, const QRectF& box, const QColor& colour)
{
    painter.setCompositionMode(QPainter::CompositionMode_Multiply);
    painter.fillRect(box, colour);
    painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
}

} // namespace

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
    if (!m_unread.isEmpty())
        drawOutlined(painter, view.mapRect(QRectF(m_unread)).adjusted(-4, -4, 4, 4), QPen(theme.doubtful, 3));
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
        const bool isDone = std::ranges::all_of(line.characters, &Character::confirmed);
        if (!isDone)
            tint(painter, band,
                 line.block > 0 ? translucent(colourOf(line.role, theme), 32) : translucent(theme.machine, 26));
        const bool selected = index == m_selected.region && &line - region.lines.data() == m_selected.line;
        const bool roomy = line.block == 0 || std::min(band.width(), band.height()) > SmallestOutlined;
        for (const Character& character : line.characters) {
            const QRectF cell = view.mapRect(toQRectF(character.box));
            // On a page only the selected line has all its boxes, so that the print stays easy to read.
            if (const Mark mark = isDone ? Mark::Machine : markOf(character);
                roomy && (line.block == 0 || selected || mark == Mark::Doubtful))
                drawOutlined(painter, cell, penFor(mark, theme));
            else if (mark == Mark::Doubtful)
                tint(painter, cell, translucent(penFor(mark, theme).color(), 110));
        }
    }
    if (region.layout)
        paintCellsAndUnread(painter, *region.layout, view, theme);
    (m_showsOrder && region.isLaidOut() && !region.filing ? paintReadingOrder : paintArticleNumbers)(painter, region,
                                                                                                     view, theme);
    if (!region.settings.box)
        return;
    const QRectF box = view.mapRect(toQRectF(*region.settings.box));
    drawOutlined(painter, box, QPen(theme.region, m_selectedRegions.contains(index) ? 2.6 : 1.2));
    drawBadge(painter, box.topLeft(), index + 1,
              m_selectedRegions.contains(index) ? theme.region.darker(170) : theme.region);
}

void ScanView::paintSelection(QPainter& painter) const
{
    const QRectF box = imageToView().mapRect(QRectF(selectedBox()));
    if (box.isEmpty())
        return;
    if (m_selected.isCharacter())
        tint(painter, box, QColor(255, 214, 0, 70));
    // Handles would hide a small character, so it gets a ring.
    if (std::max(box.width(), box.height()) < SmallestOutlined)
        return drawOutlined(painter, box.adjusted(-GripReach, -GripReach, GripReach, GripReach),
                            QPen(overlayTheme().threshold, 2));
    painter.setPen(Qt::black);
    painter.setBrush(Qt::white);
    const QRectF around = box.adjusted(-2, -2, 2, 2);
    for (const QPointF corner : {around.topLeft(), around.topRight(), around.bottomLeft(), around.bottomRight()})
        painter.drawRect(QRectF(corner - QPointF(3, 3), QSizeF(6, 6)));
    painter.setBrush(Qt::NoBrush);
}

} // namespace midashi::widgets

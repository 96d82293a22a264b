#pragma once

#include "core/project/project.h"
#include "widgets/common/image_view.h"

#include <set>

namespace midashi::widgets {

/// A scan with its regions, line bands and character boxes, and the tools that draw and drag them.
/// A drag is reported once, when it ends.
class ScanView : public ImageView {
    Q_OBJECT

public:
    enum class Tool { Select, Region, Box, Teach };

    explicit ScanView(QWidget* parent = nullptr);

    void setScan(std::shared_ptr<const Scan> scan, const Place& selected, std::set<int> regions);
    /// Zooms in until the selected character can be read, and pans to it.
    void revealSelection();
    void setTool(Tool tool);
    /// Drawn over part of the image, such as its binarisation.
    void setPreview(const QRect& area, const QImage& preview);
    /// The sliding window, and the observation window over which p(y) is computed.
    void setWindows(const QRectF& sliding, const QRectF& observation);
    /// The box being taught; null for none.
    void setCrop(const QRect& crop);

signals:
    void pointed(QPointF inImage);
    void pointerLeft();
    void picked(const midashi::Place& place);
    /// Its badge or its box was clicked with Ctrl or Shift.
    void regionToggled(int region);
    void drawn(midashi::widgets::ScanView::Tool tool, const QRect& box);
    /// The selected character or region was moved or resized.
    void adjusted(const QRect& box);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Drag {
        enum Kind { Pan, Draw, Adjust } kind;
        QPointF start;
        /// All four for a move.
        Qt::Edges edges;
        QRect box;
        bool moved = false;
    };

    QRect selectedBox() const;
    Qt::Edges edgesAt(QPointF inView) const;
    /// -1 if no region has its badge there.
    int badgeAt(QPointF inView) const;
    Place placeAt(QPointF inView) const;
    QRect draggedBox(QPointF inView) const;
    void paintRegion(QPainter& painter, int index) const;
    void paintArticles(QPainter& painter, const Region& region) const;
    void paintSelection(QPainter& painter) const;

    std::shared_ptr<const Scan> m_scan;
    Place m_selected;
    std::set<int> m_selectedRegions;
    Tool m_tool = Tool::Select;
    std::optional<Drag> m_drag;
    QRect m_previewArea;
    QImage m_preview;
    QRectF m_slidingWindow;
    QRectF m_observationWindow;
    QRect m_crop;
};

} // namespace midashi::widgets

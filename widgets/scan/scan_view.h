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
    /// Whether a page's blocks are outlined and numbered.
    void setShowsOrder(bool shown);
    /// The selected one of the boxes that were not read; null for none.
    void setUnread(const QRect& box);
    /// Pans until this character is in view.
    void scrollTo(const Place& place);
    /// The character nearest to the middle of the view; nothing while the whole scan is in view.
    std::optional<Place> placeInMiddle() const;

signals:
    void pointed(QPointF inImage);
    void pointerLeft();
    void picked(const midashi::Place& place);
    void unreadPicked(const QRect& box);
    void menuWanted(QPoint onScreen);
    /// Its badge or its box was clicked with Ctrl or Shift.
    void regionToggled(int region);
    void drawn(midashi::widgets::ScanView::Tool tool, const QRect& box);
    /// The selected character or region was moved or resized.
    void adjusted(const QRect& box);
    /// A line of the selected table, between points of the image.
    void tableLineDragged(QPoint from, QPoint to);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    /// In pixels of the view.
    static constexpr double GripReach = 5;

    struct Drag {
        enum Kind { Pan, Draw, Adjust, TableLine } kind;
        QPointF start;
        /// All four for a move.
        Qt::Edges edges;
        QRect box;
        bool moved = false;
    };

    QRect selectedBox() const;
    Qt::Edges edgesAt(QPointF inView) const;
    /// The inner line of the selected table that is under the pointer, through the whole table; null if none is.
    QLine tableLineAt(QPointF inView) const;
    /// -1 if no region has its badge there.
    int badgeAt(QPointF inView) const;
    Place placeAt(QPointF inView) const;
    std::optional<cv::Rect> unreadAt(QPointF inView) const;
    QRect draggedBox(QPointF inView) const;
    void paintRegion(QPainter& painter, int index) const;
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
    QRect m_unread;
    bool m_showsOrder = false;
};

} // namespace midashi::widgets

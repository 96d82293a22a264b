#pragma once

#include "widgets/common/image_view.h"

namespace midashi::widgets {

/// One line of a page, enlarged to the view's breadth, for the plots to align with.
class LineStrip : public ImageView {
    Q_OBJECT

public:
    explicit LineStrip(QWidget* parent = nullptr);

    /// Of a line that is too long for the view, it shows the part around `focus`.
    void showLine(const QRectF& area, bool vertical, QPointF focus);
    /// The sliding window, in the image; may be null.
    void setWindow(const QRectF& box);

signals:
    void pointed(QPointF inImage);
    void pointerLeft();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void place();

    QRectF m_area;
    bool m_vertical = false;
    QPointF m_focus;
    QRectF m_window;
};

} // namespace midashi::widgets

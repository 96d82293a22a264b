#pragma once

#include "core/document/line.h"
#include "core/recognition/common/trace.h"
#include "widgets/evidence/aligned_plot.h"

namespace midashi::widgets {

/// Fig. 5 of the 1998 paper for one line: max |Sc| as bars, thresholds as dots, and the labels of the peaks.
class SimilarityPlot : public AlignedPlot {
    Q_OBJECT

public:
    explicit SimilarityPlot(const ImageView& view, QWidget* parent = nullptr);

    /// `origin` is the trace's corner in the image. `line` may be null; it must live as long as it is shown.
    void setLine(const TracedLine* line, QPointF origin, std::vector<Character> characters);
    /// One of the line's windows, or null.
    void setPointed(const TracedWindow* window);

    struct Label {
        QString text;
        /// In the image.
        double along = 0;
        /// Whether it differs from the recognised text at that position.
        bool differs = false;
    };
    QList<Label> labels() const;
    /// The line's character at the middle of a window; empty if there is none.
    QString textAt(const TracedWindow& window) const;

signals:
    /// An image coordinate along the line.
    void pointed(double along);
    void pointerLeft();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void paintLabels(QPainter& painter) const;
    double along(const QRectF& box) const
    {
        return orientation() == Qt::Horizontal ? box.center().x() : box.center().y();
    }

    const TracedLine* m_line = nullptr;
    const TracedWindow* m_pointed = nullptr;
    QPointF m_origin;
    std::vector<Character> m_characters;
};

} // namespace midashi::widgets

#pragma once

#include <QWidget>

namespace midashi::widgets {

class ImageView;

/// A plot beside or below an image view that shares one axis with the image.
class AlignedPlot : public QWidget {
    Q_OBJECT

public:
    explicit AlignedPlot(const ImageView& view, QWidget* parent = nullptr);

    void alignWith(const ImageView& view);
    void setEnlarged(bool enlarged);
    /// Horizontal: it lies below the image and shares its x. Vertical: beside it, sharing y.
    void setOrientation(Qt::Orientation orientation);
    Qt::Orientation orientation() const { return m_orientation; }

    /// The widget coordinate, on the shared axis, of an image coordinate.
    double toPlot(double inImage) const;

protected:
    double toImage(QPointF inPlot) const;
    /// The widget point at an image coordinate, `depth` pixels from the edge that faces the image.
    QPointF at(double inImage, double depth) const;
    double depth() const { return m_orientation == Qt::Horizontal ? height() : width(); }

    /// Lines and numbers for the values 0, 0.5 and 1, between these depths; twice as many where there is room.
    void drawScale(QPainter& painter, double depthOfZero, double depthOfOne) const;

    struct Key {
        QColor colour;
        QString text;
    };
    /// The room that the legend takes along the bottom edge.
    int legendHeight(int keyCount) const;
    void drawLegend(QPainter& painter, const QList<Key>& keys) const;

private:
    const ImageView* m_view = nullptr;
    bool m_enlarged = false;
    Qt::Orientation m_orientation = Qt::Horizontal;
};

} // namespace midashi::widgets

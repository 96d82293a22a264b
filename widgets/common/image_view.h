#pragma once

#include <QImage>
#include <QWidget>

namespace midashi::widgets {

/// An image that zooms and pans. It stays fitted to the window until the user does either.
class ImageView : public QWidget {
    Q_OBJECT

public:
    explicit ImageView(QWidget* parent = nullptr);

    /// An image pyramid, full size first and halved at each level, so that screens do not alias when zoomed out.
    void setImage(QList<QImage> levels);
    /// Keeps the zoom and position if the image has the same size as the previous one.
    void replaceImage(QList<QImage> levels);
    /// Shown while there is no image.
    void setHint(const QString& hint);

    QRect imageRect() const { return m_levels.isEmpty() ? QRect() : m_levels.first().rect(); }
    QTransform imageToView() const { return QTransform(m_zoom, 0, 0, m_zoom, m_offset.x(), m_offset.y()); }
    QPointF toImage(QPointF inView) const { return (inView - m_offset) / m_zoom; }
    double zoom() const { return m_zoom; }

    void fit();
    void zoomBy(double factor);
    /// Puts a point of the image in the middle.
    void showAround(QPointF inImage, double zoom);
    void panBy(QPointF step);
    /// Pans just enough to show a box of the image.
    void reveal(const QRectF& box);

signals:
    void viewChanged();
    /// By the user.
    void scrolled();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void zoomAbout(QPointF inView, double factor);
    void setView(double zoom, QPointF offset, bool fitted);

    QList<QImage> m_levels;
    QString m_hint;
    double m_zoom = 1;
    QPointF m_offset;
    bool m_fitted = true;
};

} // namespace midashi::widgets

#include "widgets/common/image_view.h"

#include "widgets/common/drawing.h"

#include <QPainter>
#include <QWheelEvent>

namespace midashi::widgets {
namespace {

constexpr int Margin = 16;
constexpr double LeastZoom = 0.01;
constexpr double MostZoom = 40;
constexpr double MostFittedZoom = 6;

} // namespace

ImageView::ImageView(QWidget* parent) : QWidget(parent)
{
    setMinimumSize(160, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void ImageView::setImage(QList<QImage> levels)
{
    m_levels = std::move(levels);
    fit();
}

void ImageView::replaceImage(QList<QImage> levels)
{
    if (levels.first().rect() != imageRect())
        return setImage(std::move(levels));
    m_levels = std::move(levels);
    update();
}

void ImageView::setHint(const QString& hint)
{
    m_hint = hint;
    update();
}

void ImageView::fit()
{
    const QSizeF image = imageRect().size().expandedTo({1, 1});
    const double zoom =
        std::clamp(std::min((width() - 2 * Margin) / image.width(), (height() - 2 * Margin) / image.height()),
                   LeastZoom, MostFittedZoom);
    setView(zoom, QPointF(width() - image.width() * zoom, height() - image.height() * zoom) / 2, true);
}

void ImageView::zoomBy(double factor)
{
    zoomAbout(QRectF(rect()).center(), factor);
}

void ImageView::zoomAbout(QPointF inView, double factor)
{
    const double zoom = std::clamp(m_zoom * factor, LeastZoom, MostZoom);
    setView(zoom, inView - toImage(inView) * zoom, false);
}

void ImageView::showAround(QPointF inImage, double zoom)
{
    setView(zoom, QRectF(rect()).center() - inImage * zoom, false);
}

void ImageView::panBy(QPointF step)
{
    setView(m_zoom, m_offset + step, false);
}

void ImageView::reveal(const QRectF& box)
{
    const QRectF shown = imageToView().mapRect(box);
    if (!QRectF(rect()).contains(shown))
        panBy(QRectF(rect()).center() - shown.center());
}

void ImageView::setView(double zoom, QPointF offset, bool fitted)
{
    // Keep part of the image visible.
    const QSizeF shown = QSizeF(imageRect().size()) * zoom;
    m_zoom = zoom;
    m_offset = {std::max(std::min(offset.x(), width() - 2.0 * Margin), 2 * Margin - shown.width()),
                std::max(std::min(offset.y(), height() - 2.0 * Margin), 2 * Margin - shown.height())};
    m_fitted = fitted;
    update();
    emit viewChanged();
}

void ImageView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().color(QPalette::Window).darker(108));
    if (m_levels.isEmpty())
        return drawHint(painter, rect(), m_hint, palette());
    const double scale = m_zoom * devicePixelRatioF();
    const auto level = std::clamp<qsizetype>(std::lround(std::log2(1 / scale) - 0.2), 0, m_levels.size() - 1);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, scale < 4);
    painter.drawImage(imageToView().mapRect(QRectF(imageRect())), m_levels[level]);
}

void ImageView::resizeEvent(QResizeEvent* /*event*/)
{
    if (m_fitted)
        fit();
}

void ImageView::wheelEvent(QWheelEvent* event)
{
    // Touchpads scroll; wheels zoom.
    const bool scrolls =
        event->deviceType() == QInputDevice::DeviceType::TouchPad && !event->modifiers().testFlag(Qt::ControlModifier);
    if (scrolls)
        panBy(event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta());
    else
        zoomAbout(event->position(), std::pow(1.0015, event->angleDelta().y()));
    emit scrolled();
}

} // namespace midashi::widgets

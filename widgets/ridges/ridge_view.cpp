#include "widgets/ridges/ridge_view.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <opencv2/imgproc.hpp>

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {
namespace {

// The picture under them is grey on white in either palette.
const QColor RidgeColour(213, 60, 0);
const QColor RavineColour(0, 114, 230);

cv::Scalar scalarOf(const QColor& colour)
{
    return cv::Scalar(colour.red(), colour.green(), colour.blue());
}

cv::Mat rampColours(const cv::Mat1b& levels)
{
    cv::Mat colours;
    cv::applyColorMap(levels, colours, cv::COLORMAP_PLASMA);
    cv::cvtColor(colours, colours, cv::COLOR_BGR2RGB);
    return colours;
}

} // namespace

RidgeView::RidgeView(QWidget* parent) : ImageView(parent)
{
    setAccessibleName(tr("Scale space"));
    setMouseTracking(true);
}

void RidgeView::setStructure(std::shared_ptr<const Structure> structure)
{
    m_structure = std::move(structure);
    if (!m_structure || m_slice.brightness.size() != m_structure->surface.size())
        m_slice = {};
    compose();
}

void RidgeView::setSlice(const ScaleSlice& slice)
{
    m_slice = slice;
    compose();
}

void RidgeView::setOverlay(Overlay overlay)
{
    m_overlay = overlay;
    compose();
}

void RidgeView::showStage(std::optional<std::size_t> stage)
{
    m_stage = stage;
    compose();
}

void RidgeView::compose()
{
    if (m_structure && m_stage && !m_structure->stages[*m_stage].empty())
        return replaceImage({toQImage(m_structure->stages[*m_stage])});
    if (!m_structure || m_slice.brightness.empty())
        return setImage({});
    // Ink is drawn no darker than mid grey, so that the lines show on it.
    cv::Mat picture;
    m_slice.brightness.convertTo(picture, CV_8U, -0.45, 255);
    cv::cvtColor(picture, picture, cv::COLOR_GRAY2RGB);
    if (m_overlay == Overlay::ThisScale) {
        picture.setTo(scalarOf(RavineColour), m_slice.ravines);
        picture.setTo(scalarOf(RidgeColour), m_slice.ridges);
    } else {
        const cv::Mat1f& values =
            m_overlay == Overlay::ByScale ? m_structure->ridges.scale : m_structure->ridges.strength;
        const cv::Mat1b kept = ~m_structure->stages[Structure::Strongest];
        cv::minMaxLoc(values, &m_range.first, &m_range.second, nullptr, nullptr, kept);
        const double gain = 255 / std::max(m_range.second - m_range.first, 1e-3);
        cv::Mat1b levels;
        values.convertTo(levels, CV_8U, gain, -m_range.first * gain);
        rampColours(levels).copyTo(picture, kept);
    }
    replaceImage({toQImage(picture)});
}

void RidgeView::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (imageRect().isEmpty() || m_stage)
        return;
    QPainter painter(this);
    paintLegend(painter);
}

void RidgeView::paintLegend(QPainter& painter) const
{
    const int line = fontMetrics().height();
    int x = 0;
    const auto entry = [&](const QString& text, int width) {
        const QRect area(x, height() - line - 4, fontMetrics().horizontalAdvance(text) + width + 14, line + 4);
        painter.fillRect(area, palette().color(QPalette::Window));
        painter.drawText(area.adjusted(5, 0, 0, 0), Qt::AlignVCenter, text);
        x += area.width();
        return QRect(area.right() - width - 3, area.y() + 6, width, line - 8);
    };
    if (m_overlay == Overlay::ThisScale) {
        painter.fillRect(entry(tr("ridges"), line), RidgeColour);
        painter.fillRect(entry(tr("ravines"), line), RavineColour);
        return;
    }
    const QString symbol = m_overlay == Overlay::ByScale ? QStringLiteral("t = %1") : QStringLiteral("S = %1");
    cv::Mat1b ramp(1, 256);
    std::iota(ramp.begin(), ramp.end(), 0);
    painter.drawImage(entry(symbol.arg(qRound(m_range.first)), 6 * line), toQImage(rampColours(ramp)));
    entry(QString::number(qRound(m_range.second)), 0);
}

void RidgeView::mousePressEvent(QMouseEvent* event)
{
    m_grabbed = event->position();
}

void RidgeView::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons() != Qt::NoButton)
        return panBy(event->position() - std::exchange(m_grabbed, event->position()));
    const QPointF point = toImage(event->position());
    if (const QPoint pixel(qFloor(point.x()), qFloor(point.y())); imageRect().contains(pixel))
        emit pointed(pixel);
}

} // namespace midashi::widgets

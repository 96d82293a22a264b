#include "widgets/ridges/scale_plots.h"

#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {

SurfacePlot::SurfacePlot(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Intensity surface"));
    setMinimumSize(200, 110);
}

void SurfacePlot::setSurface(const cv::Mat1f& brightness)
{
    m_brightness = brightness;
    update();
}

void SurfacePlot::setCentre(QPoint pixel)
{
    m_centre = pixel;
    update();
}

void SurfacePlot::paintEvent(QPaintEvent* /*event*/)
{
    constexpr int LargestSide = 192;
    constexpr int RowStep = 4;
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), palette().color(QPalette::Base));
    painter.setPen(theme.muted);
    painter.drawText(rect().adjusted(6, 3, 0, 0), Qt::AlignTop, accessibleName());
    if (m_brightness.empty())
        return;
    const cv::Size size(std::min(m_brightness.cols, LargestSide), std::min(m_brightness.rows, LargestSide));
    const cv::Point corner(std::clamp(m_centre.x() - size.width / 2, 0, m_brightness.cols - size.width),
                           std::clamp(m_centre.y() - size.height / 2, 0, m_brightness.rows - size.height));
    const cv::Mat1f part = m_brightness(cv::Rect(corner, size));
    const QRectF area = QRectF(rect()).adjusted(6, fontMetrics().height(), -6, -6);
    painter.setRenderHint(QPainter::Antialiasing);
    // Back to front, so that each row hides those behind it.
    for (int y = 0; y < part.rows; y += RowStep) {
        const double depth = static_cast<double>(y) / part.rows;
        const double ground = area.top() + area.height() * (0.16 + 0.84 * depth);
        QPolygonF row;
        for (int x = 0; x < part.cols; ++x)
            row << QPointF(area.left() + area.width() * (0.18 * (1 - depth) + 0.82 * x / part.cols),
                           ground - 0.16 * area.height() * part(y, x) / 255);
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette().color(QPalette::Base));
        painter.drawPolygon(QPolygonF(row) << QPointF(row.last().x(), ground) << QPointF(row.first().x(), ground));
        painter.setPen(QPen(theme.machine, 1));
        painter.drawPolyline(row);
    }
}

StrengthPlot::StrengthPlot(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Ridge strength over scale"));
    setMinimumSize(200, 100);
}

void StrengthPlot::setStrengths(std::vector<float> strengths)
{
    m_strengths = std::move(strengths);
    update();
}

void StrengthPlot::setScale(int scale)
{
    m_scale = scale;
    update();
}

void StrengthPlot::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), palette().color(QPalette::Base));
    if (m_strengths.size() < 2)
        return drawHint(painter, rect(), tr("Point at the picture to see S over t."), palette());
    const int line = fontMetrics().height();
    const QRectF area = QRectF(rect()).adjusted(8, line + 10, -8, -line - 2);
    const auto peak = std::ranges::max_element(m_strengths);
    const auto point = [&](std::ptrdiff_t index) {
        return QPointF(area.left() +
                           area.width() * static_cast<double>(index) / static_cast<double>(m_strengths.size() - 1),
                       area.bottom() - area.height() * m_strengths[index] / std::max(*peak, 1.F));
    };
    painter.setPen(theme.muted);
    painter.drawText(rect().adjusted(6, 3, 0, 0), Qt::AlignTop,
                     *peak > 0
                         ? tr("S is greatest at t = %1: %2").arg(peak - m_strengths.begin() + 1).arg(qRound(*peak))
                         : tr("No ink near here"));
    const QRectF axis(area.left(), area.bottom() + 1, area.width(), line);
    painter.drawText(axis, Qt::AlignLeft, QStringLiteral("t = 1"));
    painter.drawText(axis, Qt::AlignRight, QString::number(m_strengths.size()));
    painter.drawLine(area.bottomLeft(), area.bottomRight());
    const double shown = point(std::clamp<std::ptrdiff_t>(m_scale - 1, 0, std::ssize(m_strengths) - 1)).x();
    painter.setPen(QPen(theme.threshold, 1, Qt::DashLine));
    painter.drawLine(QPointF(shown, area.top()), QPointF(shown, area.bottom()));
    QPolygonF curve;
    for (std::ptrdiff_t i = 0; i < std::ssize(m_strengths); ++i)
        curve << point(i);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.machine, 2));
    painter.drawPolyline(curve);
    painter.setBrush(theme.machine);
    painter.drawEllipse(point(peak - m_strengths.begin()), 3, 3);
}

} // namespace midashi::widgets

#include "widgets/evidence/profile_plot.h"

#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {

ProfilePlot::ProfilePlot(const ImageView& view, QWidget* parent) : AlignedPlot(view, parent)
{
    setAccessibleName(tr("Projection profile"));
    setToolTip(tr("p(y) is high where a row holds strokes and low where it holds a screen or nothing.\n"
                  "It follows the dotted window as you point along the line. Shaded: the lines it finds."));
}

void ProfilePlot::setTrace(std::shared_ptr<const Trace> trace, double start)
{
    m_trace = std::move(trace);
    m_start = start;
    setPosition(0);
}

void ProfilePlot::setPosition(int position)
{
    m_position = position;
    update();
}

void ProfilePlot::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    if (!m_trace)
        return drawHint(painter, rect(), tr("p(y)"), palette());
    const Theme theme = Theme::of(palette());
    const Profiles& profiles = m_trace->profiles;
    constexpr double Inset = 8;
    const double reach = depth() - 2 * Inset - (orientation() == Qt::Horizontal ? legendHeight(2) : 0);
    for (const Band& band : profiles.bands)
        painter.fillRect(QRectF(at(m_start + band.start, 0), at(m_start + band.end, depth())),
                         translucent(theme.machine, 26));

    const auto curve = [&](const cv::Mat1f& values) {
        QPolygonF points{at(m_start, Inset)};
        for (int y = 0; y < values.cols; ++y)
            points << at(m_start + y + 0.5, Inset + reach * std::max(values(m_position, y), 0.F));
        return points << at(m_start + values.cols, Inset);
    };
    // Antialiasing thousands of dense segments would make the pointer lag.
    painter.setRenderHint(QPainter::Antialiasing, profiles.projection.cols < 1000);
    painter.setPen(QPen(translucent(theme.muted, 110), 0));
    painter.drawPolyline(curve(profiles.blackShare));
    painter.setPen(QPen(theme.machine, 0));
    painter.setBrush(translucent(theme.machine, 90));
    painter.drawPolygon(curve(profiles.projection));
    drawScale(painter, Inset, Inset + reach);
    drawLegend(painter, {{theme.machine, tr("p(y)")}, {theme.muted, tr("black pixels")}});
}

} // namespace midashi::widgets

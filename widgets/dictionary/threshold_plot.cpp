#include "widgets/dictionary/threshold_plot.h"

#include "core/image/similarity.h"
#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {

ThresholdPlot::ThresholdPlot(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Threshold against degradation"));
    setToolTip(tr("The pattern's |Sc| against its own noisy images, and the highest that a rival's reach.\n"
                  "The wider the gap, the safer the pattern."));
    setMinimumSize(200, 130);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
}

void ThresholdPlot::setCurves(const std::optional<Curves>& curves)
{
    m_curves = curves;
    update();
}

void ThresholdPlot::paintEvent(QPaintEvent* /*event*/)
{
    if (!m_curves)
        return;
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    const int line = fontMetrics().height();
    const QRect area =
        rect().adjusted(fontMetrics().horizontalAdvance(QStringLiteral("0.5")) + 6, line / 2, -2, -line - 2);
    painter.fillRect(area, palette().color(QPalette::Base));
    painter.setPen(theme.muted);
    for (const double value : {0.0, 0.5, 1.0})
        painter.drawText(QRect(0, area.bottom() - qRound(area.height() * value) - line / 2, area.left() - 4, line),
                         Qt::AlignRight, QString::number(value));
    const QRect axis(area.left(), area.bottom() + 2, area.width(), line);
    painter.drawText(axis, Qt::AlignLeft, QString::number(0));
    painter.drawText(axis, Qt::AlignCenter, tr("black pixels"));
    painter.drawText(axis, Qt::AlignRight, QString::number(BitPattern::Pixels));

    QPolygonF own;
    QPolygonF threshold;
    for (int level = 1; level + 1 < Thresholds::Count; ++level) {
        const auto point = [&](float value) {
            return QPointF(area.left() + area.width() * level / (Thresholds::Count - 1.0),
                           area.bottom() - area.height() * shareOfMost(value, level * Thresholds::Step));
        };
        own << point(m_curves->own[level]);
        threshold << point(m_curves->thresholds.at(level * Thresholds::Step));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const QRect legend = area.adjusted(0, 2, -6, 0);
    painter.setPen(QPen(theme.machine, 2));
    painter.drawPolyline(own);
    painter.drawText(legend, Qt::AlignRight, tr("— own |Sc|"));
    painter.setPen(QPen(theme.threshold, 2, Qt::DotLine));
    painter.drawPolyline(threshold);
    painter.drawText(legend.translated(0, line), Qt::AlignRight, tr("··· threshold"));
}

} // namespace midashi::widgets

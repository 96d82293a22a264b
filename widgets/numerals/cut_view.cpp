#include "widgets/numerals/cut_view.h"

#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {
namespace {

QPointF toQPoint(cv::Point2f point)
{
    return {point.x, point.y};
}

QPolygonF toPolygon(const TracedComponent::Curve& curve)
{
    QPolygonF polygon;
    std::ranges::transform(curve, std::back_inserter(polygon), toQPoint);
    return polygon;
}

double distanceTo(const Cut& cut, cv::Point2f point)
{
    const cv::Point2f along = cut.lower - cut.upper;
    const float share = std::clamp((point - cut.upper).dot(along) / std::max(along.dot(along), 1e-3F), 0.F, 1.F);
    return cv::norm(cut.upper + along * share - point);
}

} // namespace

CutView::CutView(QWidget* parent) : ImageView(parent)
{
    setAccessibleName(tr("Contours and cuts"));
    setMouseTracking(true);
    setCursor(Qt::CrossCursor);
}

void CutView::setTrace(std::shared_ptr<const NumeralTrace> trace)
{
    m_trace = std::move(trace);
    m_cuts = m_trace ? m_trace->cuts : std::vector<TracedCut>();
    m_drag.reset();
    update();
}

void CutView::setMarked(const QRect& box)
{
    m_marked = box;
    update();
}

cv::Point2f CutView::pointOf(const QMouseEvent& event) const
{
    const QPointF point = toImage(event.position());
    return cv::Point2d(point.x(), point.y());
}

std::optional<CutView::Drag> CutView::gripAt(cv::Point2f point) const
{
    const double reach = 6 / zoom();
    const auto nearest = std::ranges::min_element(
        m_cuts, {}, [point](const TracedCut& traced) { return distanceTo(traced.cut, point); });
    if (nearest == m_cuts.end() || distanceTo(nearest->cut, point) > reach)
        return {};
    const double endReach = std::min(reach, cv::norm(nearest->cut.lower - nearest->cut.upper) / 4);
    return Drag{static_cast<std::size_t>(nearest - m_cuts.begin()), cv::norm(nearest->cut.lower - point) > endReach,
                cv::norm(nearest->cut.upper - point) > endReach, point};
}

void CutView::mousePressEvent(QMouseEvent* event)
{
    const cv::Point2f point = pointOf(*event);
    const std::optional<Drag> grip = gripAt(point);
    if (event->button() == Qt::RightButton && grip) {
        m_cuts.erase(m_cuts.begin() + static_cast<std::ptrdiff_t>(grip->cut));
        reportCuts();
    } else if (event->button() == Qt::LeftButton && m_trace) {
        m_drag = grip.value_or(Drag{m_cuts.size(), false, true, point});
        if (!grip)
            m_cuts.push_back({{point, point}, true});
    }
}

void CutView::mouseMoveEvent(QMouseEvent* event)
{
    const cv::Point2f point = pointOf(*event);
    if (!m_drag) {
        const std::optional<Drag> grip = gripAt(point);
        const std::array origins = {tr("H(x) crosses its threshold here"), tr("The middle of a thin stretch"),
                                    tr("Between two loops"), tr("Proposed by the network"), tr("Your cut")};
        setCursor(grip ? Qt::SizeAllCursor : Qt::CrossCursor);
        setToolTip(grip ? origins[static_cast<std::size_t>(m_cuts[grip->cut].cut.origin)] : QString());
        return;
    }
    const cv::Point2f step = point - std::exchange(m_drag->last, point);
    Cut& cut = m_cuts[m_drag->cut].cut;
    cut.upper += m_drag->upper ? step : cv::Point2f();
    cut.lower += m_drag->lower ? step : cv::Point2f();
    m_drag->moved = m_drag->moved || step != cv::Point2f();
    update();
}

void CutView::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    if (m_drag && m_drag->moved)
        reportCuts();
    else if (m_drag)
        setTrace(m_trace);
    m_drag.reset();
}

void CutView::reportCuts()
{
    Cuts cuts;
    for (const TracedCut& traced : m_cuts)
        cuts.emplace_back(traced.cut.upper, traced.cut.lower);
    emit cutsEdited(cuts);
}

void CutView::paintEvent(QPaintEvent* event)
{
    ImageView::paintEvent(event);
    if (!m_trace)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const Theme theme = Theme::of(lightPalette());
    const QTransform view = imageToView();
    painter.fillRect(view.mapRect(QRectF(m_marked)), QColor(255, 214, 0, 90));
    for (const TracedComponent& component : m_trace->components) {
        painter.setPen(QPen(theme.machine, 2));
        painter.drawPolyline(view.map(toPolygon(component.upper)));
        painter.setPen(QPen(theme.confirmed, 2));
        painter.drawPolyline(view.map(toPolygon(component.lower)));
        painter.setPen(QPen(theme.region, 2));
        for (const TracedComponent::Curve& loop : component.loops)
            painter.drawPolygon(view.map(toPolygon(loop)));
    }
    for (const auto& [cut, chosen] : m_cuts) {
        const QLineF line = view.map(QLineF(toQPoint(cut.upper), toQPoint(cut.lower)));
        painter.setPen(chosen ? QPen(theme.threshold, 3) : QPen(theme.doubtful, 1.6, Qt::DotLine));
        painter.drawLine(line);
        painter.setBrush(chosen ? theme.threshold : QColor(Qt::white));
        painter.setPen(chosen ? Qt::white : theme.doubtful);
        for (const QPointF end : {line.p1(), line.p2()})
            painter.drawEllipse(end, 3.5, 3.5);
    }
}

StrokeWidthPlot::StrokeWidthPlot(const ImageView& view, QWidget* parent) : AlignedPlot(view, parent)
{
    setAccessibleName(tr("Vertical width H(x)"));
    setOrientation(Qt::Horizontal);
    setFixedHeight(110);
}

void StrokeWidthPlot::setTrace(std::shared_ptr<const NumeralTrace> trace)
{
    m_trace = std::move(trace);
    update();
}

void StrokeWidthPlot::paintEvent(QPaintEvent* /*event*/)
{
    if (!m_trace)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const Theme theme = Theme::of(palette());
    const double base = depth() - legendHeight(3);
    float highest = m_trace->thin;
    for (const TracedComponent& component : m_trace->components)
        highest = std::max(highest, std::ranges::max(component.widths, {}, &cv::Point2f::y).y);
    const auto depthOf = [&](float value) { return base - (base - 6) * value / highest; };
    for (const TracedComponent& component : m_trace->components) {
        painter.fillRect(QRectF(at(component.searchStart, 0), at(component.searchEnd, base)),
                         translucent(theme.muted, 40));
        QPolygonF curve;
        for (const cv::Point2f point : component.widths)
            curve << at(point.x, depthOf(point.y));
        painter.setPen(QPen(theme.machine, 1.6));
        painter.drawPolyline(curve);
    }
    painter.setPen(QPen(theme.threshold, 1, Qt::DashLine));
    painter.drawLine(QLineF(0, depthOf(m_trace->thin), width(), depthOf(m_trace->thin)));
    for (const auto& [cut, chosen] : m_trace->cuts) {
        painter.setPen(QPen(chosen ? theme.threshold : theme.doubtful, chosen ? 3 : 1.5));
        const double x = (cut.upper.x + cut.lower.x) / 2;
        painter.drawLine(at(x, base), at(x, base - (chosen ? 12 : 7)));
    }
    drawLegend(painter, {{theme.machine, tr("H(x)")},
                         {theme.threshold, tr("threshold")},
                         {translucent(theme.muted, 90), tr("search interval")}});
}

} // namespace midashi::widgets

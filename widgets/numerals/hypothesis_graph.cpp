#include "widgets/numerals/hypothesis_graph.h"

#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {

HypothesisGraph::HypothesisGraph(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Network of hypotheses"));
    setToolTip(tr("The top row is the chosen path. Click another hypothesis to make the path take it."));
}

void HypothesisGraph::setTrace(std::shared_ptr<const NumeralTrace> trace)
{
    m_trace = std::move(trace);
    m_drawing = m_trace ? HypothesisDrawing(*m_trace) : HypothesisDrawing();
    setMinimumSize(m_drawing.size());
    update();
}

void HypothesisGraph::mousePressEvent(QMouseEvent* event)
{
    const auto card =
        std::ranges::find_if(cards(), [event](const Card& other) { return other.box.contains(event->position()); });
    if (card != cards().end())
        emit picked(cv::Rect(card->traced->hypothesis.box));
}

void HypothesisGraph::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const Theme theme = Theme::of(palette());
    m_drawing.paint(painter, {theme.machine, theme.muted, palette().color(QPalette::Text)});
}

} // namespace midashi::widgets

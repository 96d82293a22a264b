#include "widgets/similarity_plot.h"

#include "core/io/qt_bridge.h"
#include "widgets/drawing.h"

#include <QMouseEvent>
#include <QPainter>

namespace midashi::widgets {

SimilarityPlot::SimilarityPlot(const ImageView& view, QWidget* parent) : AlignedPlot(view, parent)
{
    setMouseTracking(true);
    setAccessibleName(tr("Similarity curve"));
    setToolTip(tr("Each bar is the best match in the dictionaries at that place, and its dot the threshold.\n"
                  "Point at one to see the window and its patterns in the inspector."));
}

void SimilarityPlot::setLine(const TracedLine* line, QPointF origin, std::vector<Character> characters)
{
    m_line = line;
    m_origin = origin;
    m_characters = std::move(characters);
    setPointed(nullptr);
}

void SimilarityPlot::setPointed(const TracedWindow* window)
{
    m_pointed = window;
    update();
}

void SimilarityPlot::mouseMoveEvent(QMouseEvent* event)
{
    emit pointed(toImage(event->position()));
}

void SimilarityPlot::leaveEvent(QEvent* /*event*/)
{
    emit pointerLeft();
}

void SimilarityPlot::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    if (m_line == nullptr || m_line->empty())
        return drawHint(painter, rect(), tr("max |Sc|"), palette());
    constexpr double LabelDepth = 30;
    const Theme theme = Theme::of(palette());
    const bool below = orientation() == Qt::Horizontal;
    const double base = depth() - (below ? legendHeight(2) : 6);
    float highest = 1;
    for (const TracedWindow& window : *m_line)
        if (!window.matches.empty())
            highest = std::max({highest, window.matches.front().similarity, window.matches.front().threshold});
    const auto depthOf = [&](float value) { return base - (base - LabelDepth - 4) * value / highest; };
    const auto centreOf = [&](const TracedWindow& window) { return along(toQRectF(window.box).translated(m_origin)); };

    painter.setRenderHint(QPainter::Antialiasing);
    const double half =
        (centreOf(m_line->back()) - centreOf(m_line->front())) / static_cast<double>(2 * m_line->size());
    QPolygonF dots;
    for (const TracedWindow& window : *m_line) {
        if (window.matches.empty())
            continue;
        const TracedMatch& best = window.matches.front();
        const double centre = centreOf(window);
        painter.fillRect(QRectF(at(centre - half, base), at(centre + half, depthOf(best.similarity))).normalized(),
                         translucent(theme.machine, best.similarity > best.threshold ? 255 : 120));
        dots << at(centre, depthOf(best.threshold));
    }
    painter.setPen(QPen(theme.threshold, 2.2, Qt::SolidLine, Qt::RoundCap));
    painter.drawPoints(dots);
    if (m_pointed != nullptr) {
        painter.setPen(QPen(palette().color(QPalette::Text), 1));
        painter.drawLine(at(centreOf(*m_pointed), LabelDepth), at(centreOf(*m_pointed), base));
    }

    // No larger than the characters are shown, and none over the one before.
    const QRectF first = m_characters.empty() ? QRectF() : toQRectF(m_characters.front().box);
    const double em = below ? first.height() : first.width();
    const double shown = QLineF(at(em, 0), at(0, 0)).length();
    painter.setFont(scaledFont(font(), std::clamp(shown / QFontInfo(font()).pixelSize(), 0.75, 1.4)));
    QRectF taken;
    for (const Character& character : m_characters) {
        const QString text = toQString(character.text);
        QRectF place(0, 0, painter.fontMetrics().horizontalAdvance(text), QFontInfo(painter.font()).pixelSize());
        place.moveCenter(at(along(toQRectF(character.box)), LabelDepth / 2));
        if (place.adjusted(1.5, 1.5, -1.5, -1.5).intersects(taken))
            continue;
        taken = place;
        painter.setPen(character.isDoubtful() ? theme.doubtful : palette().color(QPalette::Text));
        painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, text);
    }
    drawLegend(painter, {{theme.machine, tr("max |Sc|")}, {theme.threshold, tr("threshold")}});
}

} // namespace midashi::widgets

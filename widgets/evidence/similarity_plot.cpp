#include "widgets/evidence/similarity_plot.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QMouseEvent>
#include <QPainter>

#include <span>

namespace midashi::widgets {
namespace {

constexpr double LabelDepth = 30;
constexpr int FailingAlpha = 80;

} // namespace

SimilarityPlot::SimilarityPlot(const ImageView& view, QWidget* parent) : AlignedPlot(view, parent)
{
    setMouseTracking(true);
    setAccessibleName(tr("Similarity curve"));
    setToolTip(tr("Each bar is the best match in the dictionaries at that place, and its dot the threshold.\n"
                  "The labels are what Sc reads by itself, which need not be the text.\n"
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
    const Theme theme = Theme::of(palette());
    const bool below = orientation() == Qt::Horizontal;
    const double base = depth() - (below ? legendHeight(2) : 6);
    const auto depthOf = [&](float share) { return base - (base - LabelDepth - 4) * share; };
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
        painter.fillRect(
            QRectF(at(centre - half, base), at(centre + half, depthOf(window.shareOf(best.similarity)))).normalized(),
            translucent(theme.machine, best.similarity > best.threshold ? 255 : FailingAlpha));
        dots << at(centre, depthOf(window.shareOf(best.threshold)));
    }
    painter.setPen(QPen(theme.threshold, 2.2, Qt::SolidLine, Qt::RoundCap));
    painter.drawPoints(dots);
    if (m_pointed != nullptr) {
        painter.setPen(QPen(palette().color(QPalette::Text), 1));
        painter.drawLine(at(centreOf(*m_pointed), LabelDepth), at(centreOf(*m_pointed), base));
    }

    drawScale(painter, base, depthOf(1));
    paintLabels(painter);
    drawLegend(painter, {{theme.machine, tr("|Sc| passes")},
                         {translucent(theme.machine, FailingAlpha), tr("does not")},
                         {theme.threshold, tr("threshold")},
                         {theme.doubtful, tr("not the text")}});
}

QList<SimilarityPlot::Label> SimilarityPlot::labels() const
{
    QList<Label> found;
    for (const TracedWindow& window : m_line != nullptr ? std::span(*m_line) : std::span<const TracedWindow>()) {
        if (!window.isPeak)
            continue;
        const QRectF box = toQRectF(window.box).translated(m_origin);
        const QString text = toQString(window.matches.front().label);
        found.push_back({text, along(box), text != textAt(window)});
    }
    return found;
}

QString SimilarityPlot::textAt(const TracedWindow& window) const
{
    const QPointF middle = toQRectF(window.box).translated(m_origin).center();
    const auto there = std::ranges::find_if(
        m_characters, [&](const Character& character) { return toQRectF(character.box).contains(middle); });
    return there != m_characters.end() ? toQString(there->text) : QString();
}

/// Labels are no larger than the displayed characters, and none overlaps the previous one.
void SimilarityPlot::paintLabels(QPainter& painter) const
{
    const cv::Rect2f& first = m_line->front().box;
    const double em = orientation() == Qt::Horizontal ? first.height : first.width;
    const double shown = QLineF(at(em, 0), at(0, 0)).length();
    painter.setFont(scaledFont(font(), std::clamp(shown / QFontInfo(font()).pixelSize(), 0.75, 1.4)));
    QRectF taken;
    for (const auto& [text, position, differs] : labels()) {
        QRectF place(0, 0, painter.fontMetrics().horizontalAdvance(text), QFontInfo(painter.font()).pixelSize());
        place.moveCenter(at(position, LabelDepth / 2));
        if (place.adjusted(1.5, 1.5, -1.5, -1.5).intersects(taken))
            continue;
        taken = place;
        painter.setPen(differs ? Theme::of(palette()).doubtful : palette().color(QPalette::Text));
        painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, text);
    }
}

} // namespace midashi::widgets

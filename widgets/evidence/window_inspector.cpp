#include "widgets/evidence/window_inspector.h"

#include "core/image/similarity.h"
#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

constexpr int Gap = 8;
constexpr int TileSide = 3 * BitPattern::Side;

} // namespace

WindowInspector::WindowInspector(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("Sliding window"));
    setToolTip(tr("a: black in both. b: only in the pattern. c: only in the window. e: in neither."));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void WindowInspector::setWindow(const TracedWindow* window, const QString& text)
{
    m_text = text;
    m_window = window != nullptr ? std::optional(*window) : std::nullopt;
    update();
}

QString WindowInspector::verdict() const
{
    if (!m_window || m_window->matches.empty())
        return {};
    const TracedMatch& best = m_window->matches.front();
    const QString label = toQString(best.label);
    if (best.similarity <= best.threshold)
        return m_text.isEmpty() ? tr("Sc sees no character here.")
                                : tr("No pattern passes here; the text has %1.").arg(m_text);
    if (m_text.isEmpty())
        return tr("Sc reads %1 where the text has nothing.").arg(label);
    return label == m_text ? tr("Sc agrees with the text.")
                           : tr("Sc reads %1, but the text has %2.").arg(label, m_text);
}

QSize WindowInspector::minimumSizeHint() const
{
    return {3 * TileSide + 4 * Gap, TileSide + 5 * fontMetrics().height() + 2 * Gap};
}

void WindowInspector::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    if (!m_window || m_window->matches.empty())
        return drawHint(painter, rect(), tr("Point along a line to compare the window there with the best pattern."),
                        palette());
    const TracedWindow& window = *m_window;
    const TracedMatch& best = window.matches.front();
    // Of patterns that match about equally well, Sc names the likeliest character.
    const bool outscored = std::ranges::max(window.matches, {}, &TracedMatch::similarity).similarity > best.similarity;
    const int line = fontMetrics().height();
    const std::array<std::pair<QString, QImage>, 3> tiles = {
        {{tr("Window"), imageOf(window.bits)},
         {outscored ? tr("Likeliest") : tr("Best pattern"), imageOf(best.bits)},
         {tr("Overlay"), overlapImage(window.bits, best.bits)}}};
    int x = Gap;
    for (const auto& [caption, image] : tiles) {
        painter.setPen(Theme::of(palette()).muted);
        painter.drawText(QRect(x, 0, TileSide, line), Qt::AlignCenter, caption);
        drawPixels(painter, QRect(x, line + 2, TileSide, TileSide), image, palette());
        x += TileSide + Gap;
    }

    const QRect row(Gap, line + TileSide + Gap, width() - 2 * Gap, line);
    paintCounts(painter, row, window);
    const auto share = [&](float similarity) { return QString::number(window.shareOf(similarity), 'f', 2); };
    QStringList others;
    for (const TracedMatch& match : std::span(window.matches).subspan(1))
        others << QStringLiteral("%1 %2").arg(toQString(match.label), share(match.similarity));
    if (outscored)
        others.prepend(tr("As good, but less likely:"));
    const QString name = toQString(best.label + " " + best.style).trimmed();
    const QString figures =
        best.threshold > 0 ? tr("%1  |Sc| %2, threshold %3").arg(name, share(best.similarity), share(best.threshold))
                           : tr("%1  |Sc| %2; it has no rival yet").arg(name, share(best.similarity));
    int top = 0;
    for (const auto& [text, colour] : {std::pair(verdict(), palette().color(QPalette::WindowText)),
                                       std::pair(figures, palette().color(QPalette::WindowText)),
                                       std::pair(others.join(QStringLiteral("   ")), Theme::of(palette()).muted)}) {
        painter.setPen(colour);
        painter.drawText(row.translated(0, top += line + 2), Qt::AlignVCenter,
                         fontMetrics().elidedText(text, Qt::ElideRight, row.width()));
    }
}

void WindowInspector::paintCounts(QPainter& painter, const QRect& row, const TracedWindow& window) const
{
    const Overlap counts = overlap(window.bits, window.matches.front().bits);
    const std::array<std::pair<QChar, int>, 4> entries = {
        {{u'a', counts.a}, {u'b', counts.b}, {u'c', counts.c}, {u'e', counts.e}}};
    QRect cell(row.topLeft(), QSize((3 * TileSide + 2 * Gap) / 4, row.height()));
    for (std::size_t i = 0; i < entries.size(); ++i, cell.translate(cell.width(), 0)) {
        painter.setPen(Theme::of(palette()).muted);
        painter.setBrush(overlapColours()[i]);
        painter.drawRect(cell.x(), cell.center().y() - 4, 9, 9);
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(cell.adjusted(14, 0, 0, 0), Qt::AlignVCenter,
                         QStringLiteral("%1 %2").arg(entries[i].first).arg(entries[i].second));
    }
}

} // namespace midashi::widgets

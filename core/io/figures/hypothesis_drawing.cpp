#include "core/io/figures/hypothesis_drawing.h"

#include "core/io/qt_bridge.h"

#include <opencv2/core.hpp>

#include <QPainterPath>

namespace midashi {
namespace {

constexpr QSizeF CardSize(76, 46);
constexpr double CardRoom = 88;
constexpr double NodeGap = 12;
constexpr double RowSpacing = 54;
constexpr double GraphMargin = 12;
constexpr std::size_t MostRows = 6;

/// The chosen hypotheses, then the others by confidence. Only one of those with nearly the same box is kept.
std::vector<const TracedHypothesis*> worthShowing(const NumeralTrace& trace)
{
    std::vector<const TracedHypothesis*> ranked;
    for (const TracedHypothesis& traced : trace.hypotheses)
        ranked.push_back(&traced);
    std::ranges::stable_sort(ranked, std::greater(), [](const TracedHypothesis* traced) {
        return std::pair(traced->chosen, traced->hypothesis.readings.front().confidence);
    });
    const auto limit = 2 * std::ranges::count(trace.hypotheses, true, &TracedHypothesis::chosen) + 6;
    std::vector<const TracedHypothesis*> shown;
    for (const TracedHypothesis* traced : ranked) {
        const auto same = [traced](const TracedHypothesis* other) {
            const cv::Rect& box = traced->hypothesis.box;
            return (other->hypothesis.box & box).area() > 0.8 * (other->hypothesis.box | box).area();
        };
        if (traced->chosen || (std::ssize(shown) < limit && std::ranges::none_of(shown, same)))
            shown.push_back(traced);
    }
    return shown;
}

} // namespace

HypothesisDrawing::HypothesisDrawing(const NumeralTrace& trace)
{
    const std::vector<const TracedHypothesis*> shown = worthShowing(trace);
    for (const TracedHypothesis* traced : shown)
        m_nodes[traced->hypothesis.first] = m_nodes[traced->hypothesis.last] = 0;
    // Place each node as far left as its cards allow.
    double next = GraphMargin;
    for (auto& [node, x] : m_nodes) {
        x = next;
        for (const TracedHypothesis* traced : shown)
            if (traced->hypothesis.last == node)
                x = std::max(x, m_nodes.at(traced->hypothesis.first) + CardRoom);
        next = x + NodeGap;
    }
    std::array<std::vector<const Hypothesis*>, MostRows> rows;
    QRectF used;
    for (const TracedHypothesis* traced : shown) {
        const Hypothesis& hypothesis = traced->hypothesis;
        const auto overlaps = [&](const Hypothesis* other) {
            return other->first < hypothesis.last && hypothesis.first < other->last;
        };
        auto* const row =
            std::ranges::find_if(rows, [&](const auto& taken) { return std::ranges::none_of(taken, overlaps); });
        if (row == rows.end())
            continue;
        row->push_back(&hypothesis);
        QRectF box({}, CardSize);
        box.moveCenter((nodeAt(hypothesis.first) + nodeAt(hypothesis.last)) / 2 +
                       QPointF(0, RowSpacing * static_cast<double>(row - rows.begin())));
        m_cards.push_back({traced, box});
        used |= box;
    }
    m_size = {qRound(next), qRound(used.bottom() + GraphMargin)};
}

QPointF HypothesisDrawing::nodeAt(int node) const
{
    return {m_nodes.at(node), GraphMargin + CardSize.height() / 2};
}

void HypothesisDrawing::paint(QPainter& painter, const Colours& colours) const
{
    const auto penOf = [&](const Card& card) {
        return card.traced->chosen ? QPen(colours.chosen, 2.5) : QPen(colours.other, 1);
    };
    for (const Card& card : m_cards) {
        const QPointF from = nodeAt(card.traced->hypothesis.first);
        const QPointF to = nodeAt(card.traced->hypothesis.last);
        const double y = card.box.center().y();
        QPainterPath edge(from);
        edge.quadTo(from.x(), y, from.x() + 14, y);
        edge.lineTo(to.x() - 14, y);
        edge.quadTo(to.x(), y, to.x(), to.y());
        painter.strokePath(edge, penOf(card));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.node);
    for (const auto& [node, x] : m_nodes)
        painter.drawEllipse(nodeAt(node), 4, 4);
    for (const Card& card : m_cards) {
        const Hypothesis& hypothesis = card.traced->hypothesis;
        painter.setPen(penOf(card));
        painter.setBrush(Qt::white);
        painter.drawRoundedRect(card.box, 4, 4);
        const QImage picture = toQImage(~card.traced->picture);
        QRectF target({},
                      QSizeF(picture.size()).scaled(QSizeF(picture.size()).boundedTo({38, 38}), Qt::KeepAspectRatio));
        target.moveCenter({card.box.left() + 23, card.box.center().y()});
        painter.drawImage(target, picture);
        const Alternative& best = hypothesis.readings.front();
        painter.setPen(Qt::black);
        painter.drawText(card.box.adjusted(42, 0, 0, 0), Qt::AlignCenter,
                         QStringLiteral("%1\n%2%")
                             .arg(hypothesis.stray ? QStringLiteral("∅") : toQString(best.text))
                             .arg(static_cast<int>(100 * best.confidence)));
    }
}

} // namespace midashi

#pragma once

#include "core/numerals/numeral_trace.h"

#include <QPainter>

#include <map>

namespace midashi {

/// Fig. 11 of the 1992 paper: the lattice of hypotheses, each with its image, reading and confidence. The chosen path
/// is the top row, with the likeliest alternatives below it.
class HypothesisDrawing {
public:
    HypothesisDrawing() = default;
    /// The trace must outlive it.
    explicit HypothesisDrawing(const NumeralTrace& trace);

    struct Card {
        const TracedHypothesis* traced;
        QRectF box;
    };
    const std::vector<Card>& cards() const { return m_cards; }
    QSize size() const { return m_size; }

    struct Colours {
        QColor chosen;
        QColor other;
        QColor node;
    };
    void paint(QPainter& painter, const Colours& colours) const;

private:
    QPointF nodeAt(int node) const;

    std::vector<Card> m_cards;
    /// The boundaries between pieces at which a card begins or ends, each with its x.
    std::map<int, double> m_nodes;
    QSize m_size{0, 0};
};

} // namespace midashi

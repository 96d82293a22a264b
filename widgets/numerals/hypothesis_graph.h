#pragma once

#include "core/numerals/numeral_trace.h"

#include <QWidget>

#include <map>

namespace midashi::widgets {

/// Fig. 11 of the 1992 paper: the lattice of hypotheses, each with its image, reading and confidence. The chosen path
/// is the top row, with the likeliest alternatives below it. A click picks one.
class HypothesisGraph : public QWidget {
    Q_OBJECT

public:
    explicit HypothesisGraph(QWidget* parent = nullptr);

    void setTrace(std::shared_ptr<const NumeralTrace> trace);

    struct Card {
        const TracedHypothesis* traced;
        QRectF box;
    };
    const std::vector<Card>& cards() const { return m_cards; }

signals:
    void picked(const cv::Rect& box);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void arrange();
    QPointF nodeAt(int node) const;

    std::shared_ptr<const NumeralTrace> m_trace;
    std::vector<Card> m_cards;
    /// The boundaries between pieces at which a card begins or ends, each with its x.
    std::map<int, double> m_nodes;
};

} // namespace midashi::widgets

#pragma once

#include "core/io/figures/hypothesis_drawing.h"

#include <QWidget>

namespace midashi::widgets {

/// The network of hypotheses. A click picks one.
class HypothesisGraph : public QWidget {
    Q_OBJECT

public:
    explicit HypothesisGraph(QWidget* parent = nullptr);

    void setTrace(std::shared_ptr<const NumeralTrace> trace);

    using Card = HypothesisDrawing::Card;
    const std::vector<Card>& cards() const { return m_drawing.cards(); }

signals:
    void picked(const cv::Rect& box);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    std::shared_ptr<const NumeralTrace> m_trace;
    HypothesisDrawing m_drawing;
};

} // namespace midashi::widgets

#pragma once

#include "core/numerals/numeral_trace.h"
#include "widgets/common/image_view.h"
#include "widgets/evidence/aligned_plot.h"

namespace midashi::widgets {

/// A field of numerals with its upper and lower contours, loops and cuts. A drag on a cut moves it or one of its
/// ends, a drag elsewhere draws one, and a right click removes one.
class CutView : public ImageView {
    Q_OBJECT

public:
    using Cuts = std::vector<std::pair<cv::Point2f, cv::Point2f>>;

    explicit CutView(QWidget* parent = nullptr);

    void setTrace(std::shared_ptr<const NumeralTrace> trace);
    /// The box of the selected digit; empty for none.
    void setMarked(const QRect& box);
    QRect marked() const { return m_marked; }

signals:
    /// The complete new list of cuts.
    void cutsEdited(const midashi::widgets::CutView::Cuts& cuts);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Drag {
        std::size_t cut;
        bool upper;
        bool lower;
        cv::Point2f last;
        bool moved = false;
    };

    cv::Point2f pointOf(const QMouseEvent& event) const;
    std::optional<Drag> gripAt(cv::Point2f point) const;
    void reportCuts();

    std::shared_ptr<const NumeralTrace> m_trace;
    /// The trace's cuts, with the user's later edits.
    std::vector<TracedCut> m_cuts;
    std::optional<Drag> m_drag;
    QRect m_marked;
};

/// H(x) of each component below a CutView, with h_t, the search intervals and the cuts.
class StrokeWidthPlot : public AlignedPlot {
    Q_OBJECT

public:
    explicit StrokeWidthPlot(const ImageView& view, QWidget* parent = nullptr);

    void setTrace(std::shared_ptr<const NumeralTrace> trace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::shared_ptr<const NumeralTrace> m_trace;
};

} // namespace midashi::widgets

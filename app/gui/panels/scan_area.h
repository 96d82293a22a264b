#pragma once

#include "app/gui/workbench.h"
#include "widgets/profile_plot.h"
#include "widgets/scan_view.h"
#include "widgets/similarity_plot.h"

class QGridLayout;

namespace midashi::gui {

/// The current scan with its two plots, which swap sides for vertical text so that each stays aligned with it.
class ScanArea : public QWidget {
    Q_OBJECT

public:
    explicit ScanArea(Workbench& bench, QWidget* parent = nullptr);

    widgets::ScanView& view() const { return *m_view; }
    /// Without them the scan has the whole area.
    void showPlots(bool wanted);
    /// Large enough to read, as soon as its page is there.
    void revealSelection();

signals:
    /// The window under the pointer, or else at the selected character; null if there is none. `text` is what the
    /// line has there.
    void windowShown(const midashi::TracedWindow* window, const QString& text);

private:
    void showPage();
    void showInsight();
    void arrange(bool vertical);
    /// Without a point, it shows the selected character.
    void pointAt(std::optional<QPointF> inImage);
    QPointF restingPoint() const;
    QRectF followWithProfile(QPointF inArea);
    std::vector<Character> charactersAlong(const TracedLine& line) const;
    void useTool(widgets::ScanView::Tool tool, const QRect& box);

    Workbench& m_bench;
    widgets::ScanView* m_view;
    widgets::ProfilePlot* m_profile;
    widgets::SimilarityPlot* m_similarity;
    QGridLayout* m_grid;
    /// Keeps alive what the plots point into.
    ReadingService::Insight m_insight;
    bool m_vertical = false;
    bool m_plotsWanted = true;
    bool m_revealing = false;
    /// Where the pointer last was, so that pointing at the plot stays on the same line.
    QPointF m_point;
};

} // namespace midashi::gui

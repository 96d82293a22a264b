#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/page_loader.h"
#include "app/gui/services/reading_service.h"
#include "app/gui/services/teacher.h"
#include "widgets/evidence/line_strip.h"
#include "widgets/evidence/profile_plot.h"
#include "widgets/evidence/similarity_plot.h"
#include "widgets/scan/scan_view.h"

class QGridLayout;

namespace midashi::gui {

/// The current scan with its two plots, which swap sides for vertical text so that each stays aligned with it.
/// On a page they align with the selected line, which is shown enlarged between.
class ScanArea : public QWidget {
    Q_OBJECT

public:
    ScanArea(Document& document, Editing& editing, const PageLoader& pages, ReadingService& reading, Teacher& teacher,
             QWidget* parent = nullptr);

    widgets::ScanView& view() const { return *m_view; }
    /// Without the plots, the scan fills the whole area.
    void showPlots(bool wanted);
    void enlargePlots(bool enlarged);
    /// Zooms to the selection at a legible size, as soon as its page is loaded.
    void revealSelection();

signals:
    /// The window under the pointer, or else at the selected character; null if there is none. `text` is what the
    /// line has there.
    void windowShown(const midashi::TracedWindow* window, const QString& text);

private:
    enum class Aim { Character, Bar };

    void showPage();
    void showDiagnostics();
    void arrange(bool vertical);
    /// Without a point, it shows the selected character.
    void pointAt(std::optional<QPointF> inImage, Aim aim = Aim::Character);
    QPointF restingPoint() const;
    QRectF followWithProfile(QPointF inArea);
    std::vector<Character> charactersAlong(const TracedLine& line) const;
    void useTool(widgets::ScanView::Tool tool, const QRect& box);

    Document& m_document;
    Editing& m_editing;
    const PageLoader& m_pages;
    ReadingService& m_reading;
    Teacher& m_teacher;
    widgets::ScanView* m_view;
    widgets::LineStrip* m_strip;
    widgets::ProfilePlot* m_profile;
    widgets::SimilarityPlot* m_similarity;
    QGridLayout* m_grid;
    /// Keeps alive the data that the plots point to.
    ReadingService::Diagnostics m_diagnostics;
    bool m_vertical = false;
    bool m_onPage = false;
    bool m_plotsWanted = true;
    bool m_revealing = false;
    /// Where the pointer last was, so that pointing at the plot stays on the same line.
    QPointF m_point;
};

} // namespace midashi::gui

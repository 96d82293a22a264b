#include "app/gui/panels/evidence/numerals_panel.h"

#include "core/io/qt_bridge.h"
#include "widgets/numerals/cut_view.h"
#include "widgets/numerals/hypothesis_graph.h"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QVBoxLayout>

namespace midashi::gui {

NumeralsPanel::NumeralsPanel(Document& document, Editing& editing, const PageLoader& pages, ReadingService& reading,
                             QWidget* parent)
    : QWidget(parent), m_document(document), m_editing(editing), m_pages(pages), m_reading(reading)
{
    auto* view = new widgets::CutView;
    view->setHint(tr("Set Mode to Numerals to see how a field of handwritten digits is cut and read."));
    auto* plot = new widgets::StrokeWidthPlot(*view);
    auto* graph = new widgets::HypothesisGraph;
    auto* scroller = new QScrollArea;
    scroller->setAccessibleName(tr("Hypotheses"));
    scroller->setWidget(graph);
    scroller->setWidgetResizable(true);
    scroller->setBackgroundRole(QPalette::Base);
    auto* hint =
        new QLabel(tr("Drag to draw or move a cut; right-click to remove it. Click a hypothesis to choose it."));
    hint->setWordWrap(true);
    auto* reset = new QPushButton(tr("Automatic Cuts"));
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 3, 6, 3);
    bar->addWidget(hint, 1);
    bar->addWidget(reset);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(view, 1);
    layout->addWidget(plot);
    layout->addLayout(bar);
    layout->addWidget(scroller, 1);

    const auto follow = [this, view, plot, graph, reset] {
        const Region* region = m_document.currentRegion();
        const PageLoader::Page& page = m_pages.page();
        const bool numerals = region != nullptr && region->settings.mode == Mode::Numerals;
        const cv::Rect area = numerals ? areaOf(region->settings, page.image.size()) : cv::Rect();
        if (const std::pair shown(page.serial, area); std::exchange(m_shown, shown) != shown)
            view->setImage(area.empty() ? QList<QImage>() : QList{toQImage(page.image(area))});
        reset->setEnabled(numerals && region->settings.guidance != NumeralGuidance());
        const auto& trace = m_reading.diagnostics().numerals;
        const Character* selected = numerals ? m_document.currentCharacter() : nullptr;
        view->setMarked(selected != nullptr ? toQRect(selected->box - area.tl()) : QRect());
        view->setTrace(trace);
        plot->setTrace(trace);
        graph->setTrace(trace);
    };
    connect(&reading, &ReadingService::diagnosticsChanged, this, follow);
    connect(&document, &Document::currentChanged, this, follow);
    connect(&pages, &PageLoader::changed, this, follow);
    connect(view, &widgets::CutView::cutsEdited, this, [this](const widgets::CutView::Cuts& cuts) {
        guide([&](NumeralGuidance& guidance) { guidance = {cuts, {}}; });
    });
    connect(graph, &widgets::HypothesisGraph::picked, this, [this](const cv::Rect& box) {
        guide([&](NumeralGuidance& guidance) {
            std::erase(guidance.pinned, box);
            guidance.pinned.push_back(box);
        });
    });
    connect(reset, &QPushButton::clicked, this, [this] { guide([](NumeralGuidance& guidance) { guidance = {}; }); });
    follow();
}

void NumeralsPanel::guide(const std::function<void(NumeralGuidance&)>& change)
{
    RegionSettings settings = m_document.currentRegion()->settings;
    change(settings.guidance);
    m_editing.changeSettings(settings);
}

} // namespace midashi::gui

#include "app/gui/main_window.h"

#include "app/gui/menus/dictionary_menu.h"
#include "app/gui/menus/form_menu.h"
#include "app/gui/menus/page_menu.h"
#include "app/gui/panels/dictionary/dictionary_editor.h"
#include "app/gui/panels/evidence/inspector_panel.h"
#include "app/gui/panels/evidence/numerals_panel.h"
#include "app/gui/panels/evidence/ridges_panel.h"
#include "app/gui/panels/forms/entries_panel.h"
#include "app/gui/panels/forms/form_panel.h"
#include "app/gui/panels/scan/region_list.h"
#include "app/gui/panels/scan/scan_area.h"
#include "app/gui/panels/scan/scans_panel.h"
#include "app/gui/panels/scan/settings_bar.h"
#include "app/gui/panels/scan/structure_tree.h"
#include "app/gui/panels/text/characters_panel.h"
#include "app/gui/panels/text/index_panel.h"
#include "app/gui/panels/text/lesson_changes.h"
#include "app/gui/panels/text/search_panel.h"
#include "app/gui/panels/text/text_panel.h"
#include "app/gui/status/activity_bar.h"
#include "app/gui/status/notices.h"
#include "app/gui/window_layouts.h"
#include "core/io/qt_bridge.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QTabWidget>
#include <QVBoxLayout>

namespace midashi::gui {
namespace {

constexpr auto GeometryKey = "window/geometry";
constexpr auto StateKey = "window/state";

/// Wraps a panel in a scroll area, so that a large panel does not set the window's minimum size.
QScrollArea* scrolling(QWidget* panel)
{
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    area->setWidget(panel);
    return area;
}

} // namespace

MainWindow::MainWindow(Workbench& bench)
    : m_bench(bench), m_fileMenu(new FileMenu(
                          bench, [this] { return m_scansPanel->selectedScans(); }, this)),
      m_dictionaryMenu(new DictionaryMenu(bench, this)), m_formMenu(new FormMenu(bench, this)),
      m_pageMenu(new PageMenu(bench.document, bench.editing, bench.structure, this)),
      m_notices(new Notices(bench, *m_fileMenu)),
      m_scanArea(new ScanArea(bench.document, bench.editing, bench.pages, bench.reading, bench.teacher)),
      m_dictionaryEditor(new DictionaryEditor(bench.dictionaries, m_dictionaryMenu->fillMenu())),
      m_scansPanel(new ScansPanel(bench.document, bench.summaries, bench.editing, bench.exports, bench.reading)),
      m_searchPanel(new SearchPanel(bench.document, bench.dictionaries, bench.summaries, bench.teacher, bench.exports,
                                    bench.hitSearches)),
      m_charactersPanel(new CharactersPanel(bench.document, bench.teacher, bench.labelSearches)),
      m_indexPanel(new IndexPanel(bench.document, bench.summaries, bench.dictionaries, bench.exports)),
      m_textPanel(new TextPanel(bench.document, bench.editing, bench.structure, bench.pages)),
      m_activityBar(new ActivityBar(bench)), m_tabs(new QTabWidget)
{
    setAcceptDrops(true);
    createTabs();
    createDocks();
    connectScanAndText();
    createMenus();
    resize(QSize(1440, 860).boundedTo(screen()->availableSize() - QSize(8, 40)));
    const QSettings settings;
    restoreGeometry(settings.value(GeometryKey).toByteArray());
    restoreState(settings.value(StateKey).toByteArray());
    m_lessonChanges->parentWidget()->hide();
    m_layouts->apply();

    connect(&bench.session, &ProjectSession::stateChanged, this, &MainWindow::updateTitle);
    connect(m_dictionaryMenu, &DictionaryMenu::said, m_activityBar, &ActivityBar::say);
    connect(&bench.reading, &ReadingService::batchFinished, this, [this](int read) {
        m_activityBar->say(read > 0 ? tr("Scans read: %1. Tab goes to the first doubtful character.").arg(read)
                                    : tr("There was nothing more to read."));
    });
    connect(&bench.learner, &Learner::improved, this, [this](int count) {
        m_activityBar->say(
            tr("Other characters that changed with your correction: %1. Undo takes them back.").arg(count));
    });
    updateTitle();
    m_textPanel->setFocus();
}

void MainWindow::createTabs()
{
    auto* forms = new FormPanel(m_bench.document, m_bench.forms, m_formMenu->mainActions());
    m_tabs->setDocumentMode(true);
    const auto addTab = [this](QWidget* panel, const QString& title, const std::function<bool()>& applies) {
        QWidget* tab = m_tabs->widget(m_tabs->addTab(scrolling(panel), title));
        if (applies)
            m_tabApplies[tab] = applies;
    };
    const auto isMode = [this](Mode mode) {
        return m_bench.document.currentRegion() != nullptr && m_bench.document.currentRegion()->settings.mode == mode;
    };
    const auto hasForms = [this] { return !m_bench.forms.forms().empty(); };
    addTab(m_scanArea, tr("Scan"), {});
    addTab(m_indexPanel, tr("Index"), [this] { return m_bench.summaries.hasArticles(); });
    addTab(m_charactersPanel, tr("Characters"), [this] { return m_bench.document.scanCount() > 0; });
    addTab(new NumeralsPanel(m_bench.document, m_bench.editing, m_bench.pages, m_bench.reading), tr("Numerals"),
           [isMode] { return isMode(Mode::Numerals); });
    addTab(new RidgesPanel(m_bench.document, m_bench.editing, m_bench.ridges), tr("Ridges"), [this, isMode] {
        return isMode(Mode::Letters) || (m_bench.document.scanCount() > 0 && m_bench.document.showsHeadline());
    });
    addTab(forms, tr("Form"), [isMode, hasForms] { return hasForms() || isMode(Mode::Form); });
    addTab(new EntriesPanel(m_bench.document, m_bench.reading), tr("Entries"), hasForms);
    addTab(m_dictionaryEditor, tr("Dictionary"), {});
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_notices);
    layout->addWidget(m_tabs, 1);
    setCentralWidget(centre);
    setStatusBar(m_activityBar);

    connect(m_tabs, &QTabWidget::currentChanged, this, [this] { showDocks(!showsWholeProject()); });
    // Switch to the scan tab to show newly opened scans, unless the current tab already shows a scan.
    connect(&m_bench.document, &Document::listChanged, this, [this] {
        if (showsWholeProject())
            showPanel(m_scanArea);
    });
    const auto showPlace = [this] {
        showPanel(m_scanArea);
        m_scanArea->revealSelection();
    };
    connect(static_cast<CharactersPanel*>(m_charactersPanel), &CharactersPanel::placeWanted, this, showPlace);
    connect(m_indexPanel, &IndexPanel::placeWanted, this, showPlace);
    connect(m_tabs, &QTabWidget::currentChanged, this, &MainWindow::showTabsThatApply, Qt::QueuedConnection);
    connect(&m_bench.document, &Document::currentChanged, this, &MainWindow::showTabsThatApply);
    connect(&m_bench.summaries, &Summaries::changed, this, &MainWindow::showTabsThatApply);
    for (const auto signal : {&FormManager::ready, &FormManager::changed})
        connect(&m_bench.forms, signal, this, &MainWindow::showTabsThatApply);
    showTabsThatApply();
    connect(&m_bench.forms, &FormManager::touched, this, [this, forms] { showPanel(forms); });
    connect(m_formMenu, &FormMenu::deletionWanted, this,
            [this, forms] { askAndDeleteForm(m_bench, std::filesystem::path(forms->shownForm()), this); });
}

void MainWindow::showTabsThatApply()
{
    for (auto tab = m_tabApplies.cbegin(); tab != m_tabApplies.cend(); ++tab) {
        const int index = m_tabs->indexOf(tab.key());
        if (const bool shown = index == m_tabs->currentIndex() || tab.value()(); m_tabs->isTabVisible(index) != shown)
            m_tabs->setTabVisible(index, shown);
    }
}

QWidget* MainWindow::currentPanel() const
{
    return static_cast<QScrollArea*>(m_tabs->currentWidget())->widget();
}

bool MainWindow::showsWholeProject() const
{
    return currentPanel() == m_dictionaryEditor || currentPanel() == m_charactersPanel ||
           currentPanel() == m_indexPanel || qobject_cast<EntriesPanel*>(currentPanel()) != nullptr;
}

void MainWindow::showPanel(QWidget* panel)
{
    const int index = m_tabs->indexOf(panel->parentWidget()->parentWidget());
    if (!m_tabs->isTabVisible(index))
        m_tabs->setTabVisible(index, true);
    m_tabs->setCurrentIndex(index);
}

void MainWindow::createDocks()
{
    auto* inspector = new InspectorPanel(m_bench.document, m_bench.editing, m_bench.dictionaries, m_bench.teacher);
    QDockWidget* scans = addDock("scans", tr("Scans"), m_scansPanel, Qt::LeftDockWidgetArea);
    QDockWidget* regions =
        addDock("regions", tr("Regions"), new RegionList(m_bench.document, m_bench.editing), Qt::LeftDockWidgetArea);
    QDockWidget* search = addDock("search", tr("Search"), m_searchPanel, Qt::LeftDockWidgetArea);
    QDockWidget* structure = createStructureDock();
    tabifyDockWidget(scans, structure);
    tabifyDockWidget(structure, regions);
    tabifyDockWidget(regions, search);
    scans->raise();
    search->hide();
    createChangesDock();
    resizeDocks({scans}, {222}, Qt::Horizontal);
    QDockWidget* text = addDock("text", tr("Text"), m_textPanel, Qt::RightDockWidgetArea);
    QDockWidget* evidence = addDock("inspector", tr("Inspector"), scrolling(inspector), Qt::RightDockWidgetArea);
    m_layouts = new WindowLayouts(m_bench.document, *this, *text, *evidence);

    connect(m_layouts, &WindowLayouts::applied, this, [this](bool inspecting) {
        action("evidence")->setChecked(inspecting);
        m_scanArea->showPlots(inspecting);
        m_settingsBar->setInspecting(inspecting);
        m_bench.reading.setTracesPages(inspecting);
        m_textPanel->showAlternatives(!inspecting);
    });
    connect(m_scanArea, &ScanArea::windowShown, &inspector->windowInspector(), &widgets::WindowInspector::setWindow);
    // Move the keyboard focus to where it is needed after a click.
    connect(&m_scanArea->view(), &widgets::ScanView::picked, this, [this](const Place& place) {
        if (place.isCharacter())
            m_textPanel->setFocus();
    });
    connect(&m_bench.teacher, &Teacher::cropChanged, this, [this, inspector, evidence] {
        m_layouts->setTeaching(m_bench.teacher.crop().has_value());
        if (!m_bench.teacher.crop())
            return m_textPanel->setFocus();
        evidence->raise();
        inspector->currentWidget()->setFocus();
    });
}

void MainWindow::connectScanAndText()
{
    widgets::ScanView& scan = m_scanArea->view();
    connect(m_textPanel, &TextPanel::scrolledTo, &scan, &widgets::ScanView::scrollTo);
    connect(&scan, &widgets::ScanView::scrolled, this, [this, &scan] {
        if (const std::optional<Place> place = scan.placeInMiddle())
            m_textPanel->scrollTo(*place);
    });
    connect(&scan, &widgets::ScanView::tableLineDragged, this, [this](QPoint from, QPoint to) {
        m_bench.structure.moveTableLine({from.x(), from.y()}, {to.x(), to.y()});
    });
    m_textPanel->tableGrid().addActions(m_pageMenu->tableActions());
}

QDockWidget* MainWindow::createStructureDock()
{
    auto* tree = new StructureTree(m_bench.document, m_bench.structure);
    QDockWidget* dock = addDock("articles", tr("Articles"), tree, Qt::LeftDockWidgetArea);
    widgets::ScanView& scan = m_scanArea->view();
    tree->addActions(m_pageMenu->actions());
    m_textPanel->view().addActions(m_pageMenu->actions());
    connect(&scan, &widgets::ScanView::menuWanted, this, [this](QPoint onScreen) {
        if (m_bench.structure.applies())
            m_pageMenu->popup(onScreen);
    });
    connect(dock, &QDockWidget::visibilityChanged, &scan, &widgets::ScanView::setShowsOrder);
    return dock;
}

void MainWindow::createChangesDock()
{
    m_lessonChanges = new LessonChanges(m_bench.document, m_bench.editing, m_bench.learner);
    QDockWidget* dock = addDock("changes", tr("Changed by Learning"), m_lessonChanges, Qt::LeftDockWidgetArea);
    connect(m_lessonChanges, &LessonChanges::placeWanted, m_scanArea, &ScanArea::revealSelection);
    // It opens with the first change and closes after the last. In between, it stays closed if the user closes it.
    connect(m_lessonChanges, &LessonChanges::countChanged, this, [this, dock, listed = false](int count) mutable {
        if (std::exchange(listed, count > 0) == (count > 0))
            return;
        m_hiddenDocks.removeAll(dock);
        if (count == 0 && dock->isAncestorOf(focusWidget()))
            m_textPanel->setFocus();
        if (count > 0 && showsWholeProject())
            m_hiddenDocks << dock;
        else
            dock->setVisible(count > 0);
    });
}

QDockWidget* MainWindow::addDock(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(name);
    dock->setWidget(panel);
    addDockWidget(area, dock);
    return dock;
}

/// The docks concern the current scan, so the project-wide tabs hide them to gain room.
void MainWindow::showDocks(bool shown)
{
    if (!shown && m_hiddenDocks.isEmpty()) {
        m_hiddenDocks = findChildren<QDockWidget*>();
        m_hiddenDocks.removeIf([](const QDockWidget* dock) { return dock->isHidden(); });
    }
    for (QDockWidget* dock : std::as_const(m_hiddenDocks))
        dock->setVisible(shown);
    if (shown && !m_hiddenDocks.isEmpty())
        m_scansPanel->parentWidget()->raise();
    if (shown)
        m_hiddenDocks.clear();
    m_layouts->setSuspended(!shown);
    (shown ? static_cast<QWidget*>(m_textPanel) : currentPanel())->setFocus();
    enableActions();
}

void MainWindow::updateTitle()
{
    const std::filesystem::path& path = m_bench.session.path();
    setWindowTitle((path.empty() ? tr("Untitled") : pathToQString(path.stem())) + QStringLiteral("[*] – Midashi"));
    setWindowModified(m_bench.session.hasUnsavedWork());
}

void MainWindow::start(const std::vector<std::filesystem::path>& paths)
{
    if (const std::filesystem::path last = ProjectSession::lastProject(); paths.empty() && !last.empty())
        m_bench.session.openProject(last);
    else if (paths.empty())
        m_bench.importer.openSamples();
    m_fileMenu->open(paths);
    m_notices->offerRecovery();
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    // A recognition result that arrived during the prompt would count as a new change.
    m_bench.reading.cancel();
    m_bench.learner.stopImproving();
    if (!m_fileMenu->mayDiscard())
        return event->ignore();
    m_bench.finishAllWrites();
    m_bench.session.close();
    showPanel(m_scanArea);
    QSettings settings;
    settings.setValue(GeometryKey, saveGeometry());
    settings.setValue(StateKey, saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (FileMenu::canOpen(*event->mimeData())) {
        // Never a move, which would let the file manager delete the scan.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    m_fileMenu->open(*event->mimeData());
}

} // namespace midashi::gui

#include "app/gui/main_window.h"

#include "app/gui/menus/dictionary_menu.h"
#include "app/gui/menus/form_menu.h"
#include "app/gui/panels/dictionary/dictionary_editor.h"
#include "app/gui/panels/evidence/inspector_panel.h"
#include "app/gui/panels/evidence/numerals_panel.h"
#include "app/gui/panels/evidence/ridges_panel.h"
#include "app/gui/panels/forms/entries_panel.h"
#include "app/gui/panels/forms/form_panel.h"
#include "app/gui/panels/scan/region_list.h"
#include "app/gui/panels/scan/scan_area.h"
#include "app/gui/panels/scan/scans_panel.h"
#include "app/gui/panels/text/characters_panel.h"
#include "app/gui/panels/text/search_panel.h"
#include "app/gui/panels/text/text_panel.h"
#include "app/gui/status/activity_bar.h"
#include "app/gui/status/notices.h"
#include "core/io/qt_bridge.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QTabWidget>
#include <QTimer>
#include <QVBoxLayout>

namespace midashi::gui {
namespace {

constexpr auto GeometryKey = "window/geometry";
constexpr auto StateKey = "window/state";

/// The heights of the text and inspector docks. A page has more text than a headline, and less evidence to show.
QList<int> dockHeights(bool headline)
{
    return headline ? QList{260, 400} : QList{420, 240};
}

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
      m_notices(new Notices(bench, *m_fileMenu)),
      m_scanArea(new ScanArea(bench.document, bench.editing, bench.pages, bench.reading, bench.teacher)),
      m_dictionaryEditor(new DictionaryEditor(bench.dictionaries, m_dictionaryMenu->fillMenu())),
      m_scansPanel(new ScansPanel(bench.document, bench.editing, bench.exports, bench.reading)),
      m_searchPanel(new SearchPanel(bench.document, bench.dictionaries, bench.teacher, bench.hitSearches)),
      m_charactersPanel(new CharactersPanel(bench.document, bench.teacher, bench.labelSearches)),
      m_textPanel(new TextPanel(bench.document, bench.editing, bench.pages)), m_activityBar(new ActivityBar(bench)),
      m_tabs(new QTabWidget)
{
    setAcceptDrops(true);
    createTabs();
    createDocks();
    createMenus();
    resize(QSize(1440, 860).boundedTo(screen()->availableSize() - QSize(8, 40)));
    const QSettings settings;
    restoreGeometry(settings.value(GeometryKey).toByteArray());
    restoreState(settings.value(StateKey).toByteArray());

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
    const std::initializer_list<std::pair<QWidget*, QString>> panels = {
        {m_scanArea, tr("Scan")},
        {m_charactersPanel, tr("Characters")},
        {new NumeralsPanel(m_bench.document, m_bench.editing, m_bench.pages, m_bench.reading), tr("Numerals")},
        {new RidgesPanel(m_bench.document, m_bench.editing, m_bench.ridges), tr("Ridges")},
        {forms, tr("Form")},
        {new EntriesPanel(m_bench.document, m_bench.reading), tr("Entries")},
        {m_dictionaryEditor, tr("Dictionary")}};
    for (const auto& [panel, title] : panels)
        m_tabs->addTab(scrolling(panel), title);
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
    connect(static_cast<CharactersPanel*>(m_charactersPanel), &CharactersPanel::placeWanted, this, [this] {
        showPanel(m_scanArea);
        m_scanArea->revealSelection();
    });
    connect(&m_bench.forms, &FormManager::touched, this, [this, forms] { showPanel(forms); });
    connect(m_formMenu, &FormMenu::deletionWanted, this,
            [this, forms] { askAndDeleteForm(m_bench, std::filesystem::path(forms->shownForm()), this); });
}

QWidget* MainWindow::currentPanel() const
{
    return static_cast<QScrollArea*>(m_tabs->currentWidget())->widget();
}

bool MainWindow::showsWholeProject() const
{
    return currentPanel() == m_dictionaryEditor || currentPanel() == m_charactersPanel ||
           qobject_cast<EntriesPanel*>(currentPanel()) != nullptr;
}

void MainWindow::showPanel(QWidget* panel)
{
    m_tabs->setCurrentWidget(panel->parentWidget()->parentWidget());
}

void MainWindow::createDocks()
{
    auto* inspector = new InspectorPanel(m_bench.document, m_bench.editing, m_bench.dictionaries, m_bench.teacher);
    QDockWidget* scans = addDock("scans", tr("Scans"), m_scansPanel, Qt::LeftDockWidgetArea);
    QDockWidget* regions =
        addDock("regions", tr("Regions"), new RegionList(m_bench.document, m_bench.editing), Qt::LeftDockWidgetArea);
    QDockWidget* search = addDock("search", tr("Search"), m_searchPanel, Qt::LeftDockWidgetArea);
    tabifyDockWidget(scans, regions);
    tabifyDockWidget(regions, search);
    scans->raise();
    search->hide();
    resizeDocks({scans}, {190}, Qt::Horizontal);
    QDockWidget* text = addDock("text", tr("Text"), m_textPanel, Qt::RightDockWidgetArea);
    QDockWidget* evidence = addDock("inspector", tr("Inspector"), scrolling(inspector), Qt::RightDockWidgetArea);
    resizeDocks({text, evidence}, dockHeights(true), Qt::Vertical);
    resizeDocks({text}, {356}, Qt::Horizontal);

    connect(&m_bench.document, &Document::currentChanged, this, [this, text, evidence, wasHeadline = true]() mutable {
        const bool headline = m_bench.document.showsHeadline();
        if (std::exchange(wasHeadline, headline) != headline)
            QTimer::singleShot(0, this, [=, this] {
                resizeDocks({text, evidence}, dockHeights(headline), Qt::Vertical);
            });
    });
    connect(m_scanArea, &ScanArea::windowShown, &inspector->windowInspector(), &widgets::WindowInspector::setWindow);
    // Move the keyboard focus to where it is needed after a click.
    connect(&m_scanArea->view(), &widgets::ScanView::picked, this, [this](const Place& place) {
        if (place.isCharacter())
            m_textPanel->setFocus();
    });
    connect(&m_bench.teacher, &Teacher::cropChanged, this, [this, inspector, text, evidence] {
        if (!m_bench.teacher.crop()) {
            resizeDocks({text, evidence}, dockHeights(m_bench.document.showsHeadline()), Qt::Vertical);
            return m_textPanel->setFocus();
        }
        evidence->show();
        evidence->raise();
        resizeDocks({text, evidence}, {200, 460}, Qt::Vertical);
        inspector->currentWidget()->setFocus();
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

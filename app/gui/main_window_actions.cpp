// The main window's menus and tool bars.

#include "app/gui/appearance.h"
#include "app/gui/main_window.h"
#include "app/gui/menus/action_builder.h"
#include "app/gui/menus/dictionary_menu.h"
#include "app/gui/menus/file_menu.h"
#include "app/gui/menus/form_menu.h"
#include "app/gui/menus/help_menu.h"
#include "app/gui/menus/page_menu.h"
#include "app/gui/panels/dictionary/dictionary_editor.h"
#include "app/gui/panels/scan/scan_area.h"
#include "app/gui/panels/scan/scans_panel.h"
#include "app/gui/panels/scan/settings_bar.h"
#include "app/gui/panels/text/index_panel.h"
#include "app/gui/panels/text/lesson_changes.h"
#include "app/gui/panels/text/search_panel.h"
#include "app/gui/panels/text/text_panel.h"
#include "app/gui/status/activity_bar.h"
#include "app/gui/window_layouts.h"

#include <QActionGroup>
#include <QClipboard>
#include <QDockWidget>
#include <QGuiApplication>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QTabWidget>
#include <QToolButton>

namespace midashi::gui {

using Tool = widgets::ScanView::Tool;

void MainWindow::createMenus()
{
    QMenu* view = createViewMenu();
    for (QMenu* menu : std::initializer_list<QMenu*>{m_fileMenu, createEditMenu(), view, createRecogniseMenu(),
                                                     m_pageMenu, m_formMenu, m_dictionaryMenu, new HelpMenu(menuBar())})
        menuBar()->addMenu(menu);
    createToolBars();
    view->addSeparator();
    for (const QDockWidget* dock : findChildren<QDockWidget*>())
        view->addAction(dock->toggleViewAction());
    view->addSeparator();
    Appearance::addMenus(view);
    connect(&m_bench.document, &Document::currentChanged, this, &MainWindow::enableActions);
    enableActions();
}

QMenu* MainWindow::createEditMenu()
{
    auto* menu = new QMenu(tr("&Edit"), this);
    Editing& editing = m_bench.editing;
    const QUndoStack& history = m_bench.document.undoStack();
    menu->addAction(
        setUpAction(history.createUndoAction(menu, tr("&Undo")), {"undo", tr("&Undo"), QKeySequence::Undo, true}));
    menu->addAction(setUpAction(history.createRedoAction(menu, tr("&Redo")),
                                {"redo", tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, true}));
    action("redo")->setShortcuts({action("redo")->shortcut(), QKeySequence(Qt::CTRL | Qt::Key_Y)});
    menu->addSeparator();
    gui::addAction(menu, {"copy-scan", tr("&Copy Text of Scan"), Qt::CTRL | Qt::SHIFT | Qt::Key_C},
                   [this] { m_bench.exports.copyText({{m_bench.document.currentScan()}}); });
    gui::addAction(menu, {"copy-all", tr("Copy Text of &All Scans")},
                   [this] { m_bench.exports.copyText(m_bench.document.project()); });
    gui::addAction(menu, {"paste", tr("&Paste"), QKeySequence::Paste}, [this] { paste(); });
    gui::addAction(menu, {"delete", tr("&Delete"), QKeySequence::Delete, true}, [this] { deleteWhatHasFocus(); });
    menu->addSeparator();

    auto* tools = new QActionGroup(menu);
    const std::initializer_list<std::pair<Tool, ActionSpec>> specs = {
        {Tool::Select, {"pointer", tr("&Select"), Qt::CTRL | Qt::Key_1, true}},
        {Tool::Region, {"region", tr("Draw Re&gion"), Qt::CTRL | Qt::Key_2, true}},
        {Tool::Box, {"box", tr("Add &Box"), Qt::CTRL | Qt::Key_3, true}},
        {Tool::Teach, {"teach", tr("Crop to &Teach"), Qt::CTRL | Qt::Key_4, true}}};
    for (const auto& spec : specs)
        tools
            ->addAction(
                gui::addAction(menu, spec.second, [this, tool = spec.first] { m_scanArea->view().setTool(tool); }))
            ->setCheckable(true);
    action("pointer")->setChecked(true);
    connect(&m_scanArea->view(), &widgets::ScanView::drawn, this, [this](Tool tool) {
        if (tool == Tool::Box)
            m_textPanel->setFocus();
    });
    gui::addAction(menu, {"earlier", tr("Move Region &Earlier"), Qt::ALT | Qt::Key_Up},
                   [&editing] { editing.reorderRegion(-1); });
    gui::addAction(menu, {"later", tr("Move Region &Later"), Qt::ALT | Qt::Key_Down},
                   [&editing] { editing.reorderRegion(1); });
    gui::addAction(menu, {"turn-left", tr("Turn Scan Anticlock&wise"), Qt::CTRL | Qt::Key_BracketLeft},
                   [&editing] { editing.turnScan(Rotation::ThreeQuarters); });
    gui::addAction(menu, {"turn-right", tr("Turn Scan Cl&ockwise"), Qt::CTRL | Qt::Key_BracketRight},
                   [&editing] { editing.turnScan(Rotation::Quarter); });
    menu->addSeparator();
    gui::addAction(menu, {"find", tr("&Find and Replace…"), QKeySequence::Find, true}, [this] {
        if (m_dictionaryEditor->isVisible())
            return m_dictionaryEditor->startSearch();
        if (currentPanel() == m_charactersPanel || currentPanel() == m_indexPanel)
            showPanel(m_scanArea);
        auto* dock = static_cast<QDockWidget*>(m_searchPanel->parentWidget());
        dock->show();
        dock->raise();
        resizeDocks({dock}, {std::max(dock->width(), 18 * fontMetrics().height())}, Qt::Horizontal);
        m_searchPanel->startFind();
    });
    gui::addAction(menu, {"find-next", tr("Find &Next"), Qt::Key_F3}, [this] { m_searchPanel->findNext(false); });
    gui::addAction(menu, {"find-previous", tr("Find Pre&vious"), Qt::SHIFT | Qt::Key_F3},
                   [this] { m_searchPanel->findNext(true); });
    return menu;
}

QMenu* MainWindow::createViewMenu()
{
    auto* menu = new QMenu(tr("&View"), this);
    const auto view = [this] { return currentPanel()->findChild<widgets::ImageView*>(); };
    gui::addAction(menu, {"zoom-in", tr("Zoom &In"), QKeySequence::ZoomIn, true}, [view] {
        view()->zoomBy(1.4);
    })->setShortcuts({QKeySequence(QKeySequence::ZoomIn), QKeySequence(Qt::CTRL | Qt::Key_Equal)});
    gui::addAction(menu, {"zoom-out", tr("Zoom &Out"), QKeySequence::ZoomOut, true},
                   [view] { view()->zoomBy(1 / 1.4); });
    gui::addAction(menu, {"fit", tr("&Fit"), Qt::CTRL | Qt::Key_0, true}, [view] { view()->fit(); });
    menu->addSeparator();
    const auto step = [this](int scans) { m_scansPanel->list().step(scans); };
    gui::addAction(menu, {"next-scan", tr("&Next Scan"), Qt::CTRL | Qt::Key_PageDown}, [step] { step(1); });
    gui::addAction(menu, {"previous-scan", tr("&Previous Scan"), Qt::CTRL | Qt::Key_PageUp}, [step] { step(-1); });
    gui::addAction(menu, {"switch-tab", tr("Switch Between Scan and &Dictionary"), Qt::CTRL | Qt::Key_D}, [this] {
        showPanel(m_dictionaryEditor->isVisible() ? static_cast<QWidget*>(m_scanArea) : m_dictionaryEditor);
    });
    gui::addAction(menu, {"by-character", tr("Review by &Character"), Qt::CTRL | Qt::Key_K},
                   [this] { showPanel(m_charactersPanel->isVisible() ? m_scanArea : m_charactersPanel); });
    gui::addAction(menu, {"reading-order", tr("Show the &Reading Order"), Qt::Key_F7}, [this] {
        auto* dock = findChild<QDockWidget*>(QStringLiteral("articles"));
        const bool shown = !dock->visibleRegion().isEmpty();
        dock->show();
        (shown ? m_scansPanel->parentWidget() : dock)->raise();
    });
    gui::addAction(menu, {"evidence", tr("Show the &Evidence"), Qt::Key_F9}, [this](bool shown) {
        m_layouts->setInspecting(shown);
    })->setCheckable(true);
    gui::addAction(menu, {"large-plots", tr("Lar&ger Plots"), Qt::SHIFT | Qt::Key_F9}, [this](bool enlarged) {
        m_scanArea->enlargePlots(enlarged);
    })->setCheckable(true);
    menu->addSeparator();
    addTextStyles(menu);
    return menu;
}

void MainWindow::addTextStyles(QMenu* menu)
{
    static constexpr auto StyleKey = "window/textStyle";
    using Style = TextPanel::Style;
    const std::initializer_list<std::pair<Style, ActionSpec>> specs = {
        {Style::Plain, {"text-plain", tr("&Horizontal Text"), Qt::CTRL | Qt::Key_7}},
        {Style::Vertical, {"text-vertical", tr("&Vertical Text"), Qt::CTRL | Qt::Key_8}},
        {Style::UnderPrint, {"text-under-print", tr("Text &Under Its Print"), Qt::CTRL | Qt::Key_9}}};
    auto* styles = new QActionGroup(menu);
    for (const auto& spec : specs)
        styles
            ->addAction(gui::addAction(menu, spec.second,
                                       [this, style = spec.first, name = spec.second.name] {
                                           m_textPanel->setTextStyle(style);
                                           QSettings().setValue(StyleKey, QLatin1String(name));
                                       }))
            ->setCheckable(true);
    action("text-plain")->setChecked(true);
    for (QAction* style : styles->actions())
        if (style->objectName() == QSettings().value(StyleKey))
            style->trigger();
    menu->addSeparator();
    QAction* newKanji = gui::addAction(menu, {"new-kanji", tr("Show Today's &Kanji"), Qt::Key_F6}, [this](bool shown) {
        const std::shared_ptr<const Language> language = shown ? m_bench.dictionaries.knowledge().language : nullptr;
        m_textPanel->view().setNewKanjiOf(language);
        m_indexPanel->model().setNewKanjiOf(language);
        m_bench.exports.setNewKanjiOf(language);
    });
    newKanji->setCheckable(true);
    newKanji->setEnabled(m_bench.dictionaries.isReady());
    connect(&m_bench.dictionaries, &DictionaryManager::ready, newKanji, [newKanji] { newKanji->setEnabled(true); });
}

QMenu* MainWindow::createRecogniseMenu()
{
    auto* menu = new QMenu(tr("&Recognise"), this);
    ReadingService& reading = m_bench.reading;
    Editing& editing = m_bench.editing;
    gui::addAction(menu, {"read-region", tr("Read Re&gion"), Qt::CTRL | Qt::SHIFT | Qt::Key_R},
                   [&reading] { reading.readAgain(false); });
    gui::addAction(menu, {"read", tr("&Read Scan"), Qt::CTRL | Qt::Key_R, true},
                   [&reading] { reading.readAgain(true); });
    gui::addAction(menu, {"read-all", tr("Read &All"), Qt::Key_F5, true}, [this] {
        m_bench.reading.readAll();
        m_textPanel->setFocus();
    });
    gui::addAction(menu, {"spread-mode", tr("Use This &Mode for All Scans")},
                   [this] { m_bench.editing.spreadMode(m_bench.document.currentRegion()->settings.mode); });
    gui::addAction(menu, {"find-headlines", tr("Find &Headlines"), Qt::CTRL | Qt::Key_H},
                   [this] { m_bench.search.start(); });
    gui::addAction(menu, {"stop", tr("&Cancel"), Qt::Key_Escape, true}, [this] { escape(); });
    menu->addSeparator();
    const auto goToDoubtful = [this](bool backwards) {
        m_bench.editing.goToDoubtful(backwards);
        if (!m_bench.document.selectedUnread())
            m_textPanel->setFocus();
    };
    gui::addAction(menu, {"doubt", tr("&Next Doubtful"), Qt::Key_F8, true}, [goToDoubtful] { goToDoubtful(false); });
    gui::addAction(menu, {"previous-doubt", tr("&Previous Doubtful"), Qt::SHIFT | Qt::Key_F8},
                   [goToDoubtful] { goToDoubtful(true); });
    gui::addAction(menu, {"confirm-line", tr("Confirm &Line"), Qt::CTRL | Qt::Key_Return},
                   [&editing] { editing.confirmLine(); });
    gui::addAction(menu, {"confirm", tr("Confirm &Scan"), Qt::CTRL | Qt::SHIFT | Qt::Key_Return, true},
                   [&editing] { editing.confirmScan(); });
    return menu;
}

void MainWindow::createToolBars()
{
    QToolBar* bar = addToolBar(tr("Tools"));
    bar->setObjectName("tools");
    bar->setIconSize({20, 20});
    bar->setToolButtonStyle(Qt::ToolButtonIconOnly);
    const auto add = [&](std::initializer_list<const char*> names, bool labelled) {
        for (const char* name : names) {
            bar->addAction(action(name));
            auto* button = static_cast<QToolButton*>(bar->widgetForAction(action(name)));
            button->setPopupMode(QToolButton::InstantPopup);
            button->setToolButtonStyle(labelled ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
        }
        bar->addSeparator();
    };
    add({"open", "folder", "save", "undo", "redo"}, false);
    add({"read-all", "doubt", "confirm", "export"}, true);
    add({"pointer", "region", "box", "teach"}, true);
    add({"zoom-out", "zoom-in", "fit", "find"}, false);
    addToolBarBreak();
    bar = m_settingsBar = new SettingsBar(m_bench.document, m_bench.editing, m_bench.reading);
    connect(m_settingsBar, &SettingsBar::chosen, this, [this] { m_textPanel->setFocus(); });
    bar->setIconSize({20, 20});
    addToolBar(bar);
    bar->addSeparator();
    add({"dictionary"}, true);
}

QAction* MainWindow::action(const char* name) const
{
    return findChild<QAction*>(QString::fromLatin1(name));
}

void MainWindow::enableActions()
{
    const auto enable = [this](std::initializer_list<const char*> names, bool enabled) {
        for (const char* name : names)
            action(name)->setEnabled(enabled);
    };
    const std::shared_ptr<const Scan> scan = m_bench.document.currentScan();
    const bool shown = scan && currentPanel() != m_dictionaryEditor && currentPanel() != m_charactersPanel &&
                       currentPanel() != m_indexPanel;
    enable({"export", "export-txt", "copy-all", "read-all", "spread-mode"}, scan != nullptr);
    enable({"relink",  "copy-scan", "read",          "read-region", "find-headlines", "doubt",     "previous-doubt",
            "confirm", "pointer",   "region",        "box",         "teach",          "zoom-in",   "zoom-out",
            "fit",     "next-scan", "previous-scan", "find-next",   "find-previous",  "turn-left", "turn-right",
            "figure"},
           shown);
    enable({"confirm-line", "teach-character", "teach-line"}, shown && m_bench.document.selection().isCharacter());
    m_pageMenu->setScanShown(shown);
    enable({"earlier", "later"}, shown && scan->regions.size() > 1);
}

void MainWindow::paste()
{
    const QMimeData* pasted = QGuiApplication::clipboard()->mimeData();
    if (pasted != nullptr && FileMenu::canOpen(*pasted))
        m_fileMenu->open(*pasted);
    else if (m_textPanel->isVisible() && m_bench.document.selection().isCharacter())
        m_textPanel->view().paste();
    else
        m_activityBar->say(tr("The clipboard holds no image or file. To paste text, select a character first."));
}

void MainWindow::deleteWhatHasFocus()
{
    if (m_dictionaryEditor->isVisible())
        m_dictionaryEditor->deleteSelected();
    else if (m_lessonChanges->isAncestorOf(focusWidget()))
        m_lessonChanges->rejectSelected();
    else if (m_scansPanel->list().hasFocus())
        m_bench.editing.removeScans(m_scansPanel->list().selectedRows());
    else if (currentPanel() != m_charactersPanel && currentPanel() != m_indexPanel &&
             !m_searchPanel->isAncestorOf(focusWidget()))
        m_bench.editing.deleteSelection();
}

/// Escape closes one thing at a time, the most recent kind first.
void MainWindow::escape()
{
    if (m_bench.teacher.crop())
        m_bench.teacher.dropCrop();
    else if (m_searchPanel->isAncestorOf(focusWidget())) {
        m_searchPanel->parentWidget()->hide();
        m_scansPanel->parentWidget()->raise();
        m_textPanel->setFocus();
    } else if (!action("pointer")->isChecked())
        action("pointer")->trigger();
    else
        m_bench.cancel();
}

} // namespace midashi::gui

#pragma once

#include "app/gui/workbench.h"

#include <QMainWindow>

class QTabWidget;

namespace midashi::gui {

class ActivityBar;
class DictionaryEditor;
class DictionaryMenu;
class FileMenu;
class FormMenu;
class IndexPanel;
class LessonChanges;
class Notices;
class PageMenu;
class ScanArea;
class ScansPanel;
class SearchPanel;
class SettingsBar;
class TextPanel;
class WindowLayouts;

/// Assembles the panels and menus. The logic is in the Workbench, which must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Workbench& bench);

    /// Opens these files, or else the last project, or the samples, and offers crash recovery.
    void start(const std::vector<std::filesystem::path>& paths);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void createTabs();
    void showTabsThatApply();
    void createDocks();
    void connectScanAndText();
    QDockWidget* createStructureDock();
    void createChangesDock();
    /// The tab that is shown, and not the scroll area around it.
    QWidget* currentPanel() const;
    bool showsWholeProject() const;
    void showPanel(QWidget* panel);
    QDockWidget* addDock(const char* name, const QString& title, QWidget* panel, Qt::DockWidgetArea area);
    void showDocks(bool shown);
    void updateTitle();

    // In main_window_actions.cpp.
    void createMenus();
    QMenu* createEditMenu();
    QMenu* createViewMenu();
    void addTextStyles(QMenu* menu);
    QMenu* createRecogniseMenu();
    void createToolBars();
    QAction* action(const char* name) const;
    void enableActions();
    void paste();
    void deleteWhatHasFocus();
    void escape();

    Workbench& m_bench;
    FileMenu* m_fileMenu;
    DictionaryMenu* m_dictionaryMenu;
    FormMenu* m_formMenu;
    PageMenu* m_pageMenu;
    Notices* m_notices;
    ScanArea* m_scanArea;
    DictionaryEditor* m_dictionaryEditor;
    ScansPanel* m_scansPanel;
    SearchPanel* m_searchPanel;
    QWidget* m_charactersPanel;
    IndexPanel* m_indexPanel;
    TextPanel* m_textPanel;
    ActivityBar* m_activityBar;
    QTabWidget* m_tabs;
    LessonChanges* m_lessonChanges = nullptr;
    SettingsBar* m_settingsBar = nullptr;
    WindowLayouts* m_layouts = nullptr;
    /// For the tabs that are not always shown, when they are.
    QHash<QWidget*, std::function<bool()>> m_tabApplies;
    /// The docks that the dictionary tab has hidden.
    QList<QDockWidget*> m_hiddenDocks;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/workbench.h"

#include <QMenu>

class QMimeData;

namespace midashi::gui {

/// Opening, saving and exporting, with their dialogs.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(Workbench& bench, std::function<Project()> selectedScans, QWidget* window);

    /// Opens scans, folders, dictionaries, ALTO or PAGE files or a project, distinguished by file name.
    void open(const std::vector<std::filesystem::path>& paths);
    static bool canOpen(const QMimeData& offer);
    void open(const QMimeData& offer);

    /// Offers to save unsaved work. Returns whether the project may be closed.
    bool mayDiscard();
    /// Returns whether a file was chosen.
    bool save(bool askForName);
    void relink();

private:
    void addExports();
    void addFigures();
    void exportFigure(FigureKind kind);
    void listRecent(QMenu* recent);
    void exportAs(Format format);
    std::filesystem::path suggestedName(const char* extension) const;

    Workbench& m_bench;
    std::function<Project()> m_selectedScans;
    QAction* m_onlySelected = nullptr;
    QAction* m_fileEach = nullptr;
    QAction* m_newKanji = nullptr;
    QAction* m_bareNames = nullptr;
};

} // namespace midashi::gui

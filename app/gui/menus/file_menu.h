#pragma once

#include "app/gui/workbench.h"

#include <QMenu>

class QMimeData;

namespace midashi::gui {

/// Opening, saving and exporting, with the questions that they involve.
class FileMenu : public QMenu {
    Q_OBJECT

public:
    FileMenu(Workbench& bench, QWidget* window);

    /// Scans, folders, dictionaries, ALTO or PAGE files or a project, each known by its name.
    void open(const std::vector<std::filesystem::path>& paths);
    static bool canOpen(const QMimeData& offer);
    void open(const QMimeData& offer);

    /// Offers to save unsaved work. Returns whether it is all right to put the project away.
    bool mayDiscard();
    void relink();

private:
    void addExports();
    void listRecent(QMenu* recent);
    bool save(bool askForName);
    void exportAs(Format format);
    std::filesystem::path suggestedName(const char* extension) const;

    Workbench& m_bench;
};

} // namespace midashi::gui

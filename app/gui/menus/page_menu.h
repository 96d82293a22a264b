#pragma once

#include "app/gui/model/editing.h"
#include "app/gui/model/structure_editing.h"

#include <QMenu>

namespace midashi::gui {

/// The commands that mend a page's structure. The scan, the text and the tree have them in their context menus too.
class PageMenu : public QMenu {
    Q_OBJECT

public:
    PageMenu(Document& document, Editing& editing, StructureEditing& structure, QWidget* window);

    QList<QAction*> tableActions() const { return m_table->actions(); }
    /// Whether the window shows the current scan.
    void setScanShown(bool shown);

private:
    QMenu* createKindMenu();
    QMenu* createTableMenu();
    void enableActions();

    StructureEditing& m_structure;
    QMenu* m_table = nullptr;
    bool m_scanShown = true;
};

} // namespace midashi::gui

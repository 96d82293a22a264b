#pragma once

#include "app/gui/model/structure_editing.h"

#include <QTreeWidget>

namespace midashi::gui {

/// The current page's articles and their blocks in reading order, to select and to drag.
class StructureTree : public QTreeWidget {
    Q_OBJECT

public:
    StructureTree(Document& document, StructureEditing& structure, QWidget* parent = nullptr);

    /// As a drop does. A block goes before or after another block, or to the end of an article. An article goes before
    /// or after the one that `target` belongs to.
    void move(const QTreeWidgetItem& moved, const QTreeWidgetItem& target, bool after);

protected:
    void showEvent(QShowEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void followDocument();
    void addItemsOf(const Region& region, int index);
    void reportSelection();

    Document& m_document;
    StructureEditing& m_structure;
    std::weak_ptr<const Scan> m_shown;
    bool m_following = false;
};

} // namespace midashi::gui

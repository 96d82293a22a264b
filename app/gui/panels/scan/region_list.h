#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"

#include <QListWidget>

namespace midashi::gui {

/// The current scan's regions in reading order, with multi-selection and drag to reorder.
class RegionList : public QListWidget {
    Q_OBJECT

public:
    RegionList(Document& document, Editing& editing, QWidget* parent = nullptr);

private:
    void followDocument();
    void reportSelection();
    void reportOrder();

    Document& m_document;
    Editing& m_editing;
    SharedScan m_shown;
    bool m_following = false;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/workbench.h"

#include <QListWidget>

namespace midashi::gui {

/// The current scan's regions in reading order, to select several and to drag them into another.
class RegionList : public QListWidget {
    Q_OBJECT

public:
    explicit RegionList(Workbench& bench, QWidget* parent = nullptr);

private:
    void followDocument();
    void reportSelection();
    void reportOrder();

    Workbench& m_bench;
    SharedScan m_shown;
    bool m_following = false;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/panels/scan_list.h"
#include "app/gui/workbench.h"

namespace midashi::gui {

/// The list of scans with its filter and its context menu.
class ScansPanel : public QWidget {
    Q_OBJECT

public:
    explicit ScansPanel(Workbench& bench, QWidget* parent = nullptr);

    ScanList& list() const { return *m_list; }
    Project selectedScans() const;

private:
    void addContextActions();

    Workbench& m_bench;
    ScanList* m_list;
};

} // namespace midashi::gui

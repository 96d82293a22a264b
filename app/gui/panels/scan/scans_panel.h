#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/panels/scan/scan_list.h"
#include "app/gui/services/export_service.h"
#include "app/gui/services/reading_service.h"

namespace midashi::gui {

/// The list of scans with its filter and its context menu.
class ScansPanel : public QWidget {
    Q_OBJECT

public:
    ScansPanel(Document& document, const Summaries& summaries, Editing& editing, ExportService& exports,
               ReadingService& reading, QWidget* parent = nullptr);

    ScanList& list() const { return *m_list; }
    Project selectedScans() const;

private:
    void addContextActions();

    Document& m_document;
    Editing& m_editing;
    ExportService& m_exports;
    ReadingService& m_reading;
    ScanList* m_list;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/menus/file_menu.h"
#include "widgets/common/banner.h"

namespace midashi::gui {

/// The banners above the work area: failures, trouble with the current scan, and offers.
class Notices : public QWidget {
    Q_OBJECT

public:
    Notices(Workbench& bench, FileMenu& files, QWidget* parent = nullptr);

    /// Offers the newest autosave that a crash left behind, if there is one.
    void offerRecovery();

private:
    void checkScan();
    void offerPageReading();
    void reportUnsaved(const QString& failure);
    void reportSeveral(const QString& message, const QStringList& reasons);

    Workbench& m_bench;
    FileMenu& m_files;
    widgets::Banner* m_recovery;
    widgets::Banner* m_failure;
    widgets::Banner* m_scan;
    widgets::Banner* m_page;
    widgets::Banner* m_unsaved;
    /// Keeps a start-up failure visible when the first project opens.
    bool m_hadProject = false;
    QString m_scanTrouble;
    int m_offeredPage = 0;
};

} // namespace midashi::gui

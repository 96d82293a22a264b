#pragma once

#include "app/gui/workbench.h"

#include <QStatusBar>

class QLabel;
class QProgressBar;
class QToolButton;

namespace midashi::gui {

/// The status bar: transient messages, the project's counts, and progress with a cancel button.
class ActivityBar : public QStatusBar {
    Q_OBJECT

public:
    explicit ActivityBar(Workbench& bench, QWidget* parent = nullptr);

    void say(const QString& message);

private:
    QString currentWork() const;
    void refresh();

    Workbench& m_bench;
    QLabel* m_work;
    QLabel* m_counts;
    QProgressBar* m_progress;
    QToolButton* m_cancel;
    /// Delays updates, so that brief jobs show no progress and a batch does not recount the project for every scan.
    QTimer m_delay;
    std::optional<int> m_percent;
};

} // namespace midashi::gui

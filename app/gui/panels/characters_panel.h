#pragma once

#include "app/gui/model/occurrence_model.h"
#include "app/gui/workbench.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListView;
class QListWidget;
class QPushButton;

namespace midashi::gui {

/// Review by character: every crop that was read as one character, the least sure first. The wrong ones stand out,
/// and are relabelled and taught together.
class CharactersPanel : public QWidget {
    Q_OBJECT

public:
    explicit CharactersPanel(Workbench& bench, QWidget* parent = nullptr);

signals:
    /// A crop's character has been selected, to be seen on its scan.
    void placeWanted();

protected:
    void showEvent(QShowEvent* event) override;
    /// Typing over the grid goes into the label.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* createBar();
    void listLabels();
    void showLabel(const QString& label);
    void mendSelected(bool relabelling);
    void showState();

    Workbench& m_bench;
    QLineEdit* m_wanted;
    QListWidget* m_labels;
    QListView* m_grid;
    OccurrenceModel* m_crops;
    QLabel* m_summary;
    QLineEdit* m_label;
    QPushButton* m_relabel;
    QPushButton* m_confirm;
    QString m_shown;
    /// Whether the user's own last step is what changed the history.
    bool m_mending = false;
};

} // namespace midashi::gui

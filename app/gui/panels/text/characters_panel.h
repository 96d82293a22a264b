#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/occurrence_model.h"
#include "app/gui/services/job_queue.h"
#include "app/gui/services/teacher.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListView;
class QListWidget;
class QPushButton;

namespace midashi::gui {

/// Review by character: all crops recognised as the same character, least confident first. The wrong ones stand out,
/// and can be relabelled and taught in bulk.
class CharactersPanel : public QWidget {
    Q_OBJECT

public:
    CharactersPanel(Document& document, Teacher& teacher, JobQueue& searches, QWidget* parent = nullptr);

signals:
    /// A crop's character has been selected, and should be shown on its scan.
    void placeWanted();

protected:
    void showEvent(QShowEvent* event) override;
    /// Redirects typing in the grid to the label field.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* createBar();
    void listLabels();
    void showLabel(const QString& label);
    void mendSelected(bool relabelling);
    void showState();

    Document& m_document;
    Teacher& m_teacher;
    JobQueue& m_searches;
    QLineEdit* m_wanted;
    QListWidget* m_labels;
    QListView* m_grid;
    OccurrenceModel* m_crops;
    QLabel* m_summary;
    QLineEdit* m_label;
    QPushButton* m_relabel;
    QPushButton* m_confirm;
    QString m_shown;
    /// Whether the last change to the undo history came from this panel.
    bool m_madeLastEdit = false;
};

} // namespace midashi::gui

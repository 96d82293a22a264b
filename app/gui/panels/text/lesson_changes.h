#pragma once

#include "app/gui/model/editing.h"
#include "app/gui/services/learner.h"

#include <QWidget>

class QListWidget;

namespace midashi::gui {

/// The characters that the user's corrections have changed elsewhere, each with its picture, before and after.
class LessonChanges : public QWidget {
    Q_OBJECT

public:
    LessonChanges(Document& document, Editing& editing, const Learner& learner, QWidget* parent = nullptr);

    /// Confirms the earlier reading of the selected change, which teaches it too.
    void rejectSelected();

signals:
    void countChanged(int count);
    void placeWanted();

private:
    void add(const std::vector<Learner::Change>& changes);
    /// Drops the changes in a scan that were undone, corrected or confirmed since.
    void dropSettled(int scan);
    void dropIf(const std::function<bool(const Learner::Change&)>& settled);
    void goTo(int row);

    Document& m_document;
    Editing& m_editing;
    QListWidget* m_list;
    /// One for each row.
    std::vector<Learner::Change> m_changes;
};

} // namespace midashi::gui

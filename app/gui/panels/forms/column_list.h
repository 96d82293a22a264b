#pragma once

#include "core/document/form.h"

#include <QListWidget>

namespace midashi::gui {

/// A form's fields as the columns of its exports. They can be renamed, dragged into another order, and unticked.
class ColumnList : public QListWidget {
    Q_OBJECT

public:
    explicit ColumnList(QWidget* parent = nullptr);

    /// Null for none.
    void setForm(const Form* form);
    void selectFrames(const std::vector<int>& frames);

signals:
    void edited(const QString& title, const std::function<void(midashi::Form&)>& change);
    void framesChosen(const std::vector<int>& frames);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    std::vector<int> selectedFrames() const;
    void applyChangeOf(QListWidgetItem* changed);
    /// `row` counts the rows before the move.
    void moveSelectionTo(int row);

    /// While the form or the view changes the list, and while the list changes the view's selection.
    bool m_updating = false;
    bool m_choosing = false;
};

} // namespace midashi::gui

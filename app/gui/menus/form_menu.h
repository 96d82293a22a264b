#pragma once

#include "app/gui/workbench.h"

#include <QMenu>

namespace midashi::gui {

/// Registers the current scan as a form, asking first if a form of that name exists.
void askAndRegisterForm(Workbench& bench, QWidget* window);
void askAndDeleteForm(Workbench& bench, const std::filesystem::path& form, QWidget* window);

class FormMenu : public QMenu {
    Q_OBJECT

public:
    FormMenu(Workbench& bench, QWidget* window);

    /// The actions that the Form tab has buttons for.
    const QList<QAction*>& mainActions() const { return m_mainActions; }

signals:
    void deletionWanted();

private:
    QList<QAction*> m_mainActions;
};

} // namespace midashi::gui

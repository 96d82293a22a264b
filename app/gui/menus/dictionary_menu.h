#pragma once

#include "app/gui/workbench.h"

#include <QMenu>

namespace midashi::gui {

/// Teaching, the choice of dictionaries, and the ways to fill and export one.
class DictionaryMenu : public QMenu {
    Q_OBJECT

public:
    DictionaryMenu(Workbench& bench, QWidget* window);

    /// The ways to add patterns to the target dictionary.
    QMenu* fillMenu() const { return m_fill; }

signals:
    void said(const QString& message);

private:
    void addFillActions();
    void addTrainingActions(Workbench& bench);
    void listDictionaries();
    void buildFromFont();
    void learn();
    void exportFolder();
    /// Adds the patterns that `make` returns to the target dictionary.
    void fill(const QString& title, std::function<std::vector<Pattern>(const Progress&)> make);

    DictionaryManager& m_dictionaries;
    QMenu* m_fill = nullptr;
    QMenu* m_inUse = nullptr;
};

} // namespace midashi::gui

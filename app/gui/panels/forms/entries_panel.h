#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/reading_service.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QTableView;

namespace midashi::gui {

class EntryTableModel;

/// The entries of all copies of a form as a table, to be checked a column at a time against their pictures.
class EntriesPanel : public QWidget {
    Q_OBJECT

public:
    EntriesPanel(Document& document, ReadingService& reading, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void showTable();
    void moveTo(const QModelIndex& index);

    QComboBox* m_choice;
    QLabel* m_hint;
    QTableView* m_table;
    EntryTableModel* m_entries;
    /// The row and column to come back to after loading.
    std::pair<int, int> m_place;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/model/index_model.h"
#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/export_service.h"

#include <QWidget>

class QLabel;
class QTableView;

namespace midashi::gui {

/// The index of the project's articles, with the commands that take one out.
class IndexPanel : public QWidget {
    Q_OBJECT

public:
    IndexPanel(Document& document, const Summaries& summaries, const DictionaryManager& dictionaries,
               ExportService& exports, QWidget* parent = nullptr);

    IndexModel& model() const { return *m_model; }

signals:
    /// An article has been selected, to be shown on its page.
    void placeWanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QList<QAction*> createActions();
    void reload();
    void showCount();
    void showArticle(int row);
    void saveArticle(const char* extension);
    void exportRows();

    Document& m_document;
    ExportService& m_exports;
    IndexModel* m_model;
    QTableView* m_table;
    QLabel* m_count;
};

} // namespace midashi::gui

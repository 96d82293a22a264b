#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/occurrence_model.h"
#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/export_service.h"
#include "app/gui/services/summaries.h"
#include "app/gui/services/teacher.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QListView;
class QPushButton;

namespace midashi::gui {

/// Finds a text in all scans, lists the hits with their pictures, and replaces them.
class SearchPanel : public QWidget {
    Q_OBJECT

public:
    SearchPanel(Document& document, const DictionaryManager& dictionaries, const Summaries& summaries, Teacher& teacher,
                ExportService& exports, JobQueue& searches, QWidget* parent = nullptr);

    void startFind();
    /// Goes to the next hit. If the text has changed, it searches first.
    void findNext(bool backwards);

private:
    void search(std::size_t most, std::function<void(std::vector<Occurrence>)> use);
    void list(bool goToFirst);
    void replaceAll();
    void exportHits();
    void showState();

    Document& m_document;
    const DictionaryManager& m_dictionaries;
    const Summaries& m_summaries;
    Teacher& m_teacher;
    ExportService& m_exports;
    JobQueue& m_searches;
    QLineEdit* m_text;
    QLineEdit* m_replacement;
    QPushButton* m_replace;
    QPushButton* m_replaceAll;
    QCheckBox* m_onlyHeadlines;
    QPushButton* m_export;
    QLabel* m_summary;
    QListView* m_list;
    OccurrenceModel* m_hits;
    /// The query of the current hits, and whether the project has changed since.
    QString m_searched;
    bool m_outdated = false;
};

} // namespace midashi::gui

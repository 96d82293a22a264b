#pragma once

#include "app/gui/model/pattern_list_model.h"
#include "app/gui/panels/dictionary/pattern_details.h"

class QCheckBox;
class QListView;
class QMenu;

namespace midashi::gui {

/// A dictionary's patterns in a searchable grid, with the details of the current one.
class DictionaryEditor : public QWidget {
    Q_OBJECT

public:
    /// `fillMenu` holds the ways to add patterns.
    DictionaryEditor(DictionaryManager& dictionaries, QMenu* fillMenu, QWidget* parent = nullptr);

    /// The dictionary that is shown.
    int entry() const { return m_choice->entry(); }
    void deleteSelected();
    void startSearch();

private:
    void refresh();
    void restoreCurrent();
    void showCurrent();
    std::vector<Pattern> selectedPatterns() const;
    void change(const QString& title, std::vector<Pattern> patterns, const std::function<void(Pattern&)>& alter);

    DictionaryManager& m_dictionaries;
    DictionaryChoice* m_choice;
    QLineEdit* m_search;
    QCheckBox* m_onlyCrops;
    QLabel* m_summary;
    QListView* m_grid;
    PatternDetails* m_details;
    PatternListModel* m_model;
    /// Reselected when the rows change; by row number if the pattern is gone.
    std::optional<Pattern> m_current;
    int m_currentRow = 0;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/form_manager.h"

#include <QWidget>

class QComboBox;

namespace midashi::widgets {
class FormView;
}

namespace midashi::gui {

class ColumnList;
class FieldTools;
class FrameEditor;
class RelationModel;

/// The registered forms: their structure, tools to correct it, and the results for the current filled copy.
class FormPanel : public QWidget {
    Q_OBJECT

public:
    /// `actions` become its buttons.
    FormPanel(Document& document, FormManager& formShelf, const QList<QAction*>& actions, QWidget* parent = nullptr);

    /// Empty if there is no form.
    const std::filesystem::path& shownForm() const { return m_shown; }

private:
    void listForms();
    void showForm(const std::filesystem::path& path);
    void followReading();
    void showEntries();
    void link(int first, int second);
    std::shared_ptr<const Form> form() const;

    Document& m_document;
    FormManager& m_formShelf;
    QComboBox* m_choice;
    widgets::FormView* m_view;
    FieldTools* m_tools;
    FrameEditor* m_editor;
    ColumnList* m_columns;
    RelationModel* m_relations;
    std::filesystem::path m_shown;
    /// The scan and class that last selected the form automatically. The user's own choice holds until they change.
    std::pair<int, std::string> m_followed;
};

} // namespace midashi::gui

#include "app/gui/panels/forms/form_panel.h"

#include "app/gui/model/relation_model.h"
#include "app/gui/panels/forms/column_list.h"
#include "app/gui/panels/forms/field_tools.h"
#include "app/gui/panels/forms/frame_editor.h"
#include "core/io/export/page_text.h"
#include "core/io/qt_bridge.h"
#include "widgets/forms/form_view.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QSplitter>
#include <QTableView>
#include <QToolButton>
#include <QVBoxLayout>

namespace midashi::gui {

FormPanel::FormPanel(Document& document, FormManager& formShelf, const QList<QAction*>& actions, QWidget* parent)
    : QWidget(parent), m_document(document), m_formShelf(formShelf), m_choice(new QComboBox),
      m_view(new widgets::FormView), m_tools(new FieldTools(*m_view)), m_editor(new FrameEditor),
      m_columns(new ColumnList), m_relations(new RelationModel(this))
{
    m_choice->setObjectName("shownForm");
    m_choice->setAccessibleName(tr("Registered forms"));
    m_choice->setPlaceholderText(tr("No forms yet"));
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_choice->setMinimumWidth(8 * fontMetrics().averageCharWidth());
    m_view->setHint(tr("Open a scan of an unfilled form and register it. Filled copies can then be read."));
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 3, 6, 3);
    bar->setSpacing(6);
    bar->addWidget(m_choice, 1);
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        bar->addWidget(button);
    }
    auto* showMatrix = new QCheckBox(tr("Relation matrix"));
    showMatrix->setObjectName("showMatrix");
    auto* showColumns = new QCheckBox(tr("Columns"));
    showColumns->setObjectName("showColumns");
    showColumns->setToolTip(tr("Name, order or leave out the columns that are exported."));
    bar->addWidget(showColumns);
    bar->addWidget(showMatrix);
    auto* matrix = new QTableView;
    matrix->setAccessibleName(showMatrix->text());
    matrix->setModel(m_relations);
    matrix->horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance(QStringLiteral("RW")) + 14);
    matrix->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2);
    matrix->hide();
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(m_view);
    splitter->addWidget(matrix);
    splitter->setSizes({3000, 2000});
    auto* besideColumns = new QSplitter;
    besideColumns->addWidget(splitter);
    besideColumns->addWidget(m_columns);
    besideColumns->setSizes({3000, 1000});
    m_columns->hide();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addLayout(bar);
    layout->addWidget(m_tools);
    layout->addWidget(besideColumns, 1);
    layout->addWidget(m_editor);

    connect(showColumns, &QCheckBox::toggled, m_columns, &QWidget::setVisible);
    connect(m_columns, &ColumnList::framesChosen, m_view, &widgets::FormView::setSelection);
    connect(showMatrix, &QCheckBox::toggled, matrix, &QWidget::setVisible);
    connect(showMatrix, &QCheckBox::toggled, m_view, &widgets::FormView::setNumbered);
    connect(matrix, &QTableView::clicked, this, [this](const QModelIndex& index) { m_view->select(index.row()); });
    connect(m_view, &widgets::FormView::selectionChanged, this, [this, matrix] {
        m_editor->setFrames(form().get(), m_view->selection());
        m_columns->selectFrames(m_view->selection());
        matrix->selectRow(m_view->selected());
    });
    connect(m_view, &widgets::FormView::linkWanted, this, &FormPanel::link);
    const auto edit = [this](const QString& title, const std::function<void(Form&)>& change) {
        m_formShelf.edit(title, m_shown, change);
    };
    connect(m_editor, &FrameEditor::edited, this, edit);
    connect(m_columns, &ColumnList::edited, this, edit);
    connect(m_tools, &FieldTools::edited, this,
            [this, edit](const QString& title, const std::function<std::vector<int>(Form&)>& change) {
                std::vector<int> selected;
                edit(title, [&](Form& edited) { selected = change(edited); });
                m_view->setSelection(selected);
            });
    connect(m_choice, &QComboBox::activated, this,
            [this](int index) { showForm(std::next(m_formShelf.forms().begin(), index)->first); });
    connect(&formShelf, &FormManager::ready, this, &FormPanel::listForms);
    connect(&formShelf, &FormManager::changed, this, &FormPanel::listForms);
    connect(&formShelf, &FormManager::touched, this, &FormPanel::showForm);
    connect(&document, &Document::currentChanged, this, &FormPanel::followReading);
    listForms();
}

std::shared_ptr<const Form> FormPanel::form() const
{
    const auto found = m_formShelf.forms().find(m_shown);
    return found == m_formShelf.forms().end() ? nullptr : found->second;
}

void FormPanel::listForms()
{
    m_choice->clear();
    for (const auto& [path, listed] : m_formShelf.forms())
        m_choice->addItem(pathToQString(path.stem()));
    showForm(m_shown);
}

void FormPanel::showForm(const std::filesystem::path& path)
{
    const FormManager::Forms& forms = m_formShelf.forms();
    const auto shown = forms.contains(path) ? forms.find(path) : forms.begin();
    m_shown = shown == forms.end() ? std::filesystem::path() : shown->first;
    m_choice->setCurrentIndex(forms.empty() ? -1 : static_cast<int>(std::distance(forms.begin(), shown)));
    m_relations->setForm(form());
    m_view->setForm(form());
    m_tools->setEnabled(form() != nullptr);
    m_editor->setFrames(form().get(), m_view->selection());
    m_columns->setForm(form().get());
    m_columns->selectFrames(m_view->selection());
    showEntries();
}

void FormPanel::followReading()
{
    const Region* region = m_document.currentRegion();
    const std::pair followed(m_document.selection().scan,
                             region != nullptr && region->filing ? region->filing->documentClass : "");
    if (std::exchange(m_followed, followed) != followed)
        for (const auto& [path, listed] : m_formShelf.forms())
            if (listed->name == followed.second)
                showForm(path);
    showEntries();
}

void FormPanel::showEntries()
{
    std::map<std::size_t, widgets::FormView::Entry> entries;
    const Region* region = m_document.currentRegion();
    if (const auto shown = form();
        shown && region != nullptr && region->filing && region->filing->documentClass == shown->name) {
        const PageText page{{}, 0, {}, {region->lines}};
        const std::vector<std::string> doubtful = page.fieldsToReview();
        const std::vector<std::string> names = shown->fieldNames();
        const std::vector<std::size_t> fields = shown->fields();
        for (std::size_t i = 0; i < fields.size(); ++i)
            if (const std::string text = page.textOfField(names[i]); !text.empty())
                entries[fields[i]] = {toQString(text), std::ranges::count(doubtful, names[i]) > 0};
    }
    m_view->setEntries(std::move(entries));
}

void FormPanel::link(int first, int second)
{
    const auto withSelection = [&selection = m_view->selection()](int frame) {
        return std::ranges::count(selection, frame) > 0 ? selection : std::vector{frame};
    };
    m_formShelf.edit(tr("Change link"), m_shown, [&](Form& edited) {
        const bool firstIsLabel = edited.frames[first].role == Role::Label;
        const int label = firstIsLabel ? first : second;
        const int field = firstIsLabel ? second : first;
        const auto isLinked = [&](int frame) { return std::ranges::count(edited.frames[frame].links, label) > 0; };
        const bool wasLinked = isLinked(field);
        for (const int frame : withSelection(field))
            if (isLinked(frame) == wasLinked)
                edited.toggleLink(frame, label);
    });
}

} // namespace midashi::gui

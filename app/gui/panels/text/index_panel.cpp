#include "app/gui/panels/text/index_panel.h"

#include "app/gui/menus/file_prompts.h"
#include "app/gui/model/occurrence_model.h"
#include "core/io/qt_bridge.h"

#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableView>
#include <QToolButton>
#include <QVBoxLayout>

namespace midashi::gui {

IndexPanel::IndexPanel(Document& document, const Summaries& summaries, const DictionaryManager& dictionaries,
                       ExportService& exports, QWidget* parent)
    : QWidget(parent), m_document(document), m_exports(exports), m_model(new IndexModel(document, summaries, this)),
      m_table(new QTableView), m_count(new QLabel)
{
    auto* filter = new QLineEdit;
    filter->setObjectName("indexFilter");
    filter->setAccessibleName(tr("Filter"));
    filter->setPlaceholderText(tr("Filter by headline, paper or date"));
    filter->setClearButtonEnabled(true);
    m_table->setObjectName("index");
    m_table->setAccessibleName(tr("Index of articles"));
    m_table->setModel(m_model);
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setAlternatingRowColors(true);
    m_table->setShowGrid(false);
    m_table->setWordWrap(false);
    m_table->setTabKeyNavigation(false);
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_table->verticalHeader()->hide();
    QHeaderView& header = *m_table->horizontalHeader();
    header.setHighlightSections(false);
    header.setSectionResizeMode(IndexModel::Headline, QHeaderView::Stretch);
    for (const int column : {IndexModel::Paper, IndexModel::Page})
        header.resizeSection(column, 2 * header.defaultSectionSize());
    header.setSortIndicator(IndexModel::Page, Qt::AscendingOrder);
    m_table->setSortingEnabled(true);
    auto* top = new QHBoxLayout;
    top->addWidget(filter, 1);
    for (QAction* action : createActions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        top->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 3);
    layout->addLayout(top);
    layout->addWidget(m_table);
    layout->addWidget(m_count);
    setFocusProxy(m_table);

    connect(filter, &QLineEdit::textChanged, this, [this, &dictionaries](const QString& words) {
        m_model->setFilter(words, dictionaries.knowledge().language);
    });
    connect(&summaries, &Summaries::changed, this, &IndexPanel::reload);
    connect(m_model, &IndexModel::modelReset, this, &IndexPanel::showCount);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this, &IndexPanel::showCount);
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex& index) {
        if (!index.flags().testFlag(Qt::ItemIsEditable))
            showArticle(index.row());
    });
    showCount();
}

QList<QAction*> IndexPanel::createActions()
{
    const auto add = [this](QWidget* owner, const char* name, const QString& title, const std::function<void()>& act) {
        QAction* action = owner->addAction(title, this, act);
        action->setObjectName(name);
        return action;
    };
    add(m_table, "show-article", tr("Show on Its Page"), [this] { showArticle(m_table->currentIndex().row()); });
    QAction* copy = add(m_table, "copy-article", tr("Copy with Source"), [this] {
        const int row = m_table->currentIndex().row();
        m_exports.copyArticle(m_document.project().scans[m_model->at(row).scan], m_model->at(row).article->number,
                              m_model->sourceOf(row));
    });
    copy->setShortcut(QKeySequence::Copy);
    copy->setShortcutContext(Qt::WidgetShortcut);
    add(m_table, "article-picture", tr("Save as Picture…"), [this] { saveArticle(".png"); });
    add(m_table, "article-pdf", tr("Save as PDF…"), [this] { saveArticle(".pdf"); });
    return m_table->actions() << add(this, "export-index", tr("Export List…"), [this] { exportRows(); });
}

void IndexPanel::showEvent(QShowEvent* /*event*/)
{
    reload();
}

void IndexPanel::reload()
{
    // An open editor would be lost, and its edit reloads anyway.
    if (!isVisible() || m_table->isPersistentEditorOpen(m_table->currentIndex()))
        return;
    const QModelIndex current = m_table->currentIndex();
    const int scrolled = m_table->verticalScrollBar()->value();
    m_model->load();
    m_table->setCurrentIndex(
        m_model->index(std::max(current.row(), 0), current.isValid() ? current.column() : IndexModel::Headline));
    m_table->verticalScrollBar()->setValue(scrolled);
}

void IndexPanel::showCount()
{
    m_count->setText(
        tr("Articles: %L1. Enter on a headline shows it. Type over a paper, date or issue to change it for that scan.")
            .arg(m_model->rowCount()));
    for (QAction* action : m_table->actions())
        action->setEnabled(m_table->currentIndex().isValid());
}

void IndexPanel::showArticle(int row)
{
    const IndexModel::Entry entry = m_model->at(row);
    goTo({.scan = m_document.project().scans[entry.scan], .boxes = {entry.article->start}}, m_document);
    emit placeWanted();
}

void IndexPanel::saveArticle(const char* extension)
{
    const IndexModel::Entry entry = m_model->at(m_table->currentIndex().row());
    const SharedScan scan = m_document.project().scans[entry.scan];
    const std::filesystem::path name =
        scan->file.stem().concat("-").concat(std::to_string(entry.article->number)).concat(extension);
    if (const std::filesystem::path target = askWhereToSave(this, tr("Save Article"), name); !target.empty())
        m_exports.saveArticle(scan, entry.article->number, target);
}

void IndexPanel::exportRows()
{
    const std::filesystem::path target = askWhereToSave(this, tr("Export List"), toPath(tr("index")) += ".csv");
    if (target.empty())
        return;
    std::vector<std::vector<std::string>> rows(m_model->rowCount() + 1);
    for (int column = 0; column < IndexModel::ColumnCount; ++column) {
        rows[0].push_back(m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString().toStdString());
        for (int row = 0; row < m_model->rowCount(); ++row)
            rows[row + 1].push_back(m_model->index(row, column).data().toString().toStdString());
    }
    m_exports.saveRows(std::move(rows), target);
}

} // namespace midashi::gui

#include "app/gui/panels/forms/entries_panel.h"

#include "app/gui/model/entry_table_model.h"
#include "widgets/common/drawing.h"

#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTableView>

namespace midashi::gui {
namespace {

constexpr int EntryWidth = 130;
constexpr int PicturedWidth = 480;

/// The picture on the left, and the text on the right; doubtful text is tinted.
class EntryDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        QStyleOptionViewItem text = option;
        text.rect = textAreaOf(option, index);
        if (index.data(EntryTableModel::DoubtfulRole).toBool())
            painter->fillRect(text.rect, widgets::translucent(widgets::Theme::of(option.palette).doubtful, 80));
        QStyledItemDelegate::paint(painter, text, index);
        if (const auto picture = index.data(EntryTableModel::PictureRole).value<QImage>(); !picture.isNull())
            widgets::drawFitted(*painter, QRect(option.rect.topLeft(), text.rect.bottomLeft()).adjusted(2, 2, -4, -2),
                                picture);
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override
    {
        editor->setGeometry(textAreaOf(option, index));
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        // The selection's own colour would hide the tint.
        if (index.data(EntryTableModel::DoubtfulRole).toBool())
            option->text += QStringLiteral(" ?");
    }

private:
    static QRect textAreaOf(const QStyleOptionViewItem& option, const QModelIndex& index)
    {
        const bool pictured = static_cast<const EntryTableModel*>(index.model())->picturedColumn() == index.column();
        return option.rect.adjusted(pictured ? option.rect.width() * 3 / 5 : 0, 0, 0, 0);
    }
};

/// Enter confirms an entry, edited or not, and moves down the column and then to the top of the next.
class EntryTable : public QTableView {
protected:
    bool event(QEvent* event) override
    {
        if (event->type() == QEvent::ShortcutOverride && isEnter(*static_cast<QKeyEvent*>(event)))
            event->accept();
        return QTableView::event(event);
    }

    void keyPressEvent(QKeyEvent* event) override
    {
        if (!isEnter(*event) || state() == EditingState || !currentIndex().isValid())
            return QTableView::keyPressEvent(event);
        model()->setData(currentIndex(), currentIndex().data(Qt::EditRole));
        advance();
    }

    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override
    {
        QTableView::closeEditor(editor, hint);
        if (hint == QAbstractItemDelegate::SubmitModelCache)
            advance();
    }

private:
    static bool isEnter(const QKeyEvent& event)
    {
        return event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter;
    }

    void advance()
    {
        const QModelIndex at = currentIndex();
        for (const QModelIndex& next : {at.sibling(at.row() + 1, at.column()), at.sibling(0, at.column() + 1)})
            if (next.isValid())
                return setCurrentIndex(next);
    }
};

} // namespace

EntriesPanel::EntriesPanel(Document& document, ReadingService& reading, QWidget* parent)
    : QWidget(parent), m_choice(new QComboBox), m_hint(new QLabel), m_table(new EntryTable),
      m_entries(new EntryTableModel(document, this))
{
    m_choice->setObjectName("tabledForm");
    m_choice->setAccessibleName(tr("Form"));
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_hint->setObjectName("entriesHint");
    m_hint->setWordWrap(true);
    m_table->setObjectName("entries");
    m_table->setAccessibleName(tr("Entries"));
    m_table->setModel(m_entries);
    m_table->setItemDelegate(new EntryDelegate(this));
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_table->setTabKeyNavigation(false);
    m_table->horizontalHeader()->setDefaultSectionSize(EntryWidth);
    m_table->horizontalHeader()->setTextElideMode(Qt::ElideLeft);
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() * 5 / 2);
    m_table->verticalHeader()->setMaximumWidth(3 * EntryWidth / 2);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(6, 3, 6, 3);
    layout->addWidget(m_choice, 0, 0);
    layout->addWidget(m_hint, 0, 1);
    layout->addWidget(m_table, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    setFocusProxy(m_table);

    const auto loadIfShown = [this] {
        if (isVisible())
            m_entries->load();
    };
    connect(m_choice, &QComboBox::textActivated, m_entries, &EntryTableModel::showForm);
    connect(m_entries, &EntryTableModel::modelReset, this, &EntriesPanel::showTable);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this, &EntriesPanel::moveTo);
    connect(&document, &Document::listChanged, this, loadIfShown);
    connect(&document, &Document::wasReset, this, loadIfShown);
    connect(&reading, &ReadingService::batchFinished, this, loadIfShown);
    showTable();
}

void EntriesPanel::showEvent(QShowEvent* /*event*/)
{
    m_entries->load();
}

void EntriesPanel::showTable()
{
    m_choice->clear();
    m_choice->addItems(m_entries->forms());
    m_choice->setCurrentText(m_entries->form());
    m_choice->setVisible(m_choice->count() > 0);
    QString hint =
        m_choice->count() > 0
            ? tr("Enter confirms an entry and goes down its column. Type to replace it, or press F2 to change it.")
            : tr("Copies of a registered form are listed here once they have been read as forms.");
    if (const int count = m_entries->unidentified(); count > 0)
        hint += QLatin1Char('\n') + tr("Scans that match no registered form, and are left out: %1").arg(count);
    m_hint->setText(hint);
    if (m_entries->rowCount() == 0)
        return;
    m_table->setColumnWidth(m_entries->picturedColumn(), PicturedWidth);
    const QModelIndex before = m_entries->index(m_place.first, m_place.second);
    m_table->setCurrentIndex(before.isValid() ? before : m_entries->index(0, 0));
}

void EntriesPanel::moveTo(const QModelIndex& index)
{
    if (!index.isValid())
        return;
    m_place = {index.row(), index.column()};
    if (index.column() != m_entries->picturedColumn()) {
        m_table->setColumnWidth(m_entries->picturedColumn(), EntryWidth);
        m_entries->setPicturedColumn(index.column());
        m_table->setColumnWidth(index.column(), PicturedWidth);
        m_table->scrollTo(index);
    }
    if (m_table->hasFocus())
        m_entries->goTo(index);
}

} // namespace midashi::gui

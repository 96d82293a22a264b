#include "app/gui/panels/text/characters_panel.h"

#include "core/io/qt_bridge.h"
#include "core/support/unicode.h"
#include "widgets/common/drawing.h"

#include <QCoreApplication>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>

namespace midashi::gui {
namespace {

constexpr std::size_t MostCrops = 2000;

class CropDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {Side + 2 * Inset, Side + 2 * Inset + option.fontMetrics.height()};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const Occurrence& crop = static_cast<const OccurrenceModel*>(index.model())->at(index.row());
        const widgets::Theme theme = widgets::Theme::of(option.palette);
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        painter->save();
        if (selected)
            painter->fillRect(option.rect.adjusted(1, 1, -1, -1),
                              option.palette.color(QPalette::Active, QPalette::Highlight));
        widgets::drawFitted(*painter, {option.rect.topLeft() + QPoint(Inset, Inset), QSize(Side, Side)},
                            index.data(Qt::DecorationRole).value<QImage>());
        const QColor colour = crop.confirmed                    ? theme.confirmed
                              : crop.confidence < DoubtfulBelow ? theme.doubtful
                                                                : theme.muted;
        painter->setPen(selected ? option.palette.color(QPalette::Active, QPalette::HighlightedText) : colour);
        painter->drawText(option.rect.adjusted(0, Side + Inset, 0, 0), Qt::AlignCenter,
                          crop.confirmed ? QStringLiteral("✓") : QString::number(qRound(100 * crop.confidence)) + u'%');
        painter->restore();
    }

private:
    static constexpr int Side = 56;
    static constexpr int Inset = 5;
};

} // namespace

CharactersPanel::CharactersPanel(Document& document, Teacher& teacher, JobQueue& searches, QWidget* parent)
    : QWidget(parent), m_document(document), m_teacher(teacher), m_searches(searches), m_wanted(new QLineEdit),
      m_labels(new QListWidget), m_grid(new QListView), m_crops(new OccurrenceModel(this)), m_summary(new QLabel),
      m_label(new QLineEdit), m_relabel(new QPushButton(tr("Relabel and Teach"))),
      m_confirm(new QPushButton(tr("Confirm")))
{
    const int listWidth = 11 * fontMetrics().height();
    m_wanted->setObjectName("reviewedCharacter");
    m_wanted->setAccessibleName(tr("Character to review"));
    m_wanted->setPlaceholderText(m_wanted->accessibleName());
    m_wanted->setMaximumWidth(listWidth);
    m_labels->setObjectName("labels");
    m_labels->setAccessibleName(tr("Characters, those with the most doubtful first"));
    m_labels->setToolTip(m_labels->accessibleName());
    m_labels->setUniformItemSizes(true);
    m_labels->setMaximumWidth(listWidth);
    m_grid->setObjectName("crops");
    m_grid->setAccessibleName(tr("Crops, the least sure first"));
    m_grid->setModel(m_crops);
    m_grid->setItemDelegate(new CropDelegate(this));
    m_grid->setFlow(QListView::LeftToRight);
    m_grid->setWrapping(true);
    m_grid->setResizeMode(QListView::Adjust);
    m_grid->setUniformItemSizes(true);
    m_grid->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_grid->setSelectionRectVisible(true);
    m_grid->installEventFilter(this);
    m_summary->setWordWrap(true);
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_wanted, 0, 0);
    layout->addWidget(m_labels, 1, 0, 2, 1);
    layout->addWidget(m_summary, 0, 1);
    layout->addWidget(m_grid, 1, 1);
    layout->addLayout(createBar(), 2, 1);
    layout->setColumnStretch(1, 1);
    setFocusProxy(m_grid);

    connect(m_wanted, &QLineEdit::textEdited, this, [this](const QString& text) {
        if (!text.trimmed().isEmpty())
            showLabel(toQString(toUtf8(text.trimmed().toUcs4().back())));
    });
    connect(m_labels, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr)
            showLabel(item->data(Qt::UserRole).toString());
    });
    connect(m_grid->selectionModel(), &QItemSelectionModel::selectionChanged, this, &CharactersPanel::showState);
    connect(m_crops, &QAbstractItemModel::modelReset, this, &CharactersPanel::showState);
    connect(m_grid, &QListView::doubleClicked, this, [this](const QModelIndex& index) {
        goTo(m_crops->at(index.row()), m_document);
        emit placeWanted();
    });
    // Do not refresh the grid for its own edits, only for undo and for other projects.
    connect(&document.undoStack(), &QUndoStack::indexChanged, this, [this] {
        if (isVisible() && !m_madeLastEdit)
            listLabels();
    });
    connect(&teacher, &Teacher::overwritten, this, [this] { m_madeLastEdit = false; });
    connect(&document, &Document::wasReset, this, [this] {
        m_searches.cancel();
        m_shown.clear();
        m_labels->clear();
        m_crops->setOccurrences({});
    });
    showState();
}

QLayout* CharactersPanel::createBar()
{
    m_label->setObjectName("rightLabel");
    m_label->setAccessibleName(tr("What the selected crops really are"));
    m_label->setPlaceholderText(m_label->accessibleName());
    auto* bar = new QHBoxLayout;
    bar->addWidget(m_label, 1);
    bar->addWidget(m_relabel);
    bar->addWidget(m_confirm);
    connect(m_label, &QLineEdit::textChanged, this, &CharactersPanel::showState);
    connect(m_label, &QLineEdit::returnPressed, m_relabel, &QPushButton::click);
    connect(m_relabel, &QPushButton::clicked, this, [this] { mendSelected(true); });
    connect(m_confirm, &QPushButton::clicked, this, [this] { mendSelected(false); });
    return bar;
}

void CharactersPanel::showEvent(QShowEvent* /*event*/)
{
    listLabels();
}

bool CharactersPanel::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
    if (key != nullptr && (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter)) {
        m_confirm->click();
        return true;
    }
    const bool typed =
        key != nullptr && !key->text().isEmpty() && key->text().front().isPrint() && key->key() != Qt::Key_Space;
    if (!typed && event->type() != QEvent::InputMethod)
        return false;
    m_label->setFocus();
    m_label->selectAll();
    return QCoreApplication::sendEvent(m_label, event);
}

void CharactersPanel::listLabels()
{
    const auto work = [project = m_document.project()](const Progress& progress) {
        return countLabels(project, progress);
    };
    m_searches.restart(work, [this](const std::vector<LabelCount>& counts) {
        const QSignalBlocker blocker(m_labels);
        const QString wanted = m_shown.isEmpty() && !counts.empty() ? toQString(counts.front().label) : m_shown;
        m_labels->clear();
        for (const LabelCount& count : counts) {
            const QString label = toQString(count.label);
            auto* item =
                new QListWidgetItem(tr("%1   %2 doubtful of %3")
                                        .arg(label, QLocale().toString(count.doubtful), QLocale().toString(count.all)),
                                    m_labels);
            item->setData(Qt::UserRole, label);
        }
        showLabel(wanted);
    });
}

void CharactersPanel::showLabel(const QString& label)
{
    m_shown = label;
    const QSignalBlocker blocker(m_labels);
    const QModelIndexList listed =
        m_labels->model()->match(m_labels->model()->index(0, 0), Qt::UserRole, label, 1, Qt::MatchExactly);
    m_labels->setCurrentIndex(listed.value(0));
    m_crops->setOccurrences({});
    const auto work = [point = firstCodePoint(label.toStdString()), project = m_document.project()](
                          const Progress& progress) { return occurrencesOf(point, project, MostCrops, progress); };
    m_searches.restart(work, [this](std::vector<Occurrence> crops) { m_crops->setOccurrences(std::move(crops)); });
}

void CharactersPanel::mendSelected(bool relabelling)
{
    m_madeLastEdit = true;
    std::vector<Occurrence> selected = m_crops->take(m_grid->selectionModel()->selectedIndexes());
    m_teacher.overwrite(relabelling ? tr("Relabel") : tr("Confirm"), std::move(selected),
                        relabelling ? m_label->text().trimmed() : m_shown, relabelling);
    m_label->clear();
    m_grid->setFocus();
}

void CharactersPanel::showState()
{
    const bool selected = m_grid->selectionModel()->hasSelection();
    m_relabel->setEnabled(selected && !m_label->text().trimmed().isEmpty());
    m_confirm->setEnabled(selected);
    m_summary->setTextFormat(Qt::PlainText);
    m_summary->setText(m_shown.isEmpty()
                           ? tr("The characters of the scans that have been read appear here.")
                           : tr("Read as %1: %2 shown. Select those that are something else, and type what they are.")
                                 .arg(m_shown, QLocale().toString(m_crops->rowCount())));
}

} // namespace midashi::gui

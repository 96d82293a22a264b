#include "app/gui/panels/dictionary/dictionary_editor.h"

#include "widgets/common/drawing.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>

namespace midashi::gui {
namespace {

class PatternDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {BitPattern::Side + 2 * Inset, BitPattern::Side + 2 * Inset + option.fontMetrics.height()};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        if (selected)
            painter->fillRect(option.rect, option.palette.highlight());
        const QRect picture(option.rect.topLeft() + QPoint(Inset, Inset), QSize(BitPattern::Side, BitPattern::Side));
        painter->drawImage(picture, index.data(Qt::DecorationRole).value<QImage>());
        painter->setPen(option.palette.color(selected ? QPalette::HighlightedText : QPalette::Text));
        painter->drawText(option.rect.adjusted(0, BitPattern::Side + Inset, 0, 0), Qt::AlignCenter,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideRight, option.rect.width()));
    }

private:
    static constexpr int Inset = 7;
};

class PatternGrid : public QListView {
public:
    PatternGrid()
    {
        setFlow(LeftToRight);
        setWrapping(true);
        setResizeMode(Adjust);
        setUniformItemSizes(true);
        setLayoutMode(Batched);
        setBatchSize(4000);
        setSelectionMode(ExtendedSelection);
        setItemDelegate(new PatternDelegate(this));
    }

protected:
    void paintEvent(QPaintEvent* event) override
    {
        QListView::paintEvent(event);
        if (model()->rowCount() == 0) {
            QPainter painter(viewport());
            widgets::drawHint(painter, viewport()->rect(),
                              DictionaryEditor::tr(
                                  "No patterns here.\nCrop one from a scan with the Teach tool, or use Add patterns."),
                              palette());
        }
    }
};

} // namespace

DictionaryEditor::DictionaryEditor(DictionaryManager& dictionaries, QMenu* fillMenu, QWidget* parent)
    : QWidget(parent), m_dictionaries(dictionaries),
      m_choice(new DictionaryChoice(dictionaries, DictionaryManager::BuiltIn)), m_search(new QLineEdit),
      m_onlyCrops(new QCheckBox(tr("My crops"))), m_summary(new QLabel), m_grid(new PatternGrid),
      m_details(new PatternDetails(dictionaries)), m_model(new PatternListModel(this))
{
    m_choice->setObjectName("shownDictionary");
    m_search->setObjectName("patternSearch");
    m_search->setAccessibleName(tr("Search patterns"));
    m_search->setPlaceholderText(tr("Search by character, style or source"));
    m_search->setClearButtonEnabled(true);
    m_onlyCrops->setObjectName("onlyCrops");
    m_onlyCrops->setToolTip(tr("Only the patterns that were cropped from scans"));
    m_grid->setObjectName("patterns");
    m_grid->setAccessibleName(tr("Patterns"));
    m_grid->setModel(m_model);
    m_details->setFixedWidth(440);
    auto* fill = new QPushButton(tr("Add patterns"));
    fill->setMenu(fillMenu);

    auto* bar = new QHBoxLayout;
    bar->addWidget(m_choice);
    bar->addWidget(m_search, 1);
    bar->addWidget(m_onlyCrops);
    bar->addWidget(fill);
    auto* left = new QVBoxLayout;
    left->addLayout(bar);
    left->addWidget(m_grid);
    left->addWidget(m_summary);
    auto* layout = new QHBoxLayout(this);
    layout->addLayout(left, 1);
    layout->addWidget(m_details);
    setFocusProxy(m_grid);

    connect(&dictionaries, &DictionaryManager::entriesChanged, this, &DictionaryEditor::refresh);
    connect(&dictionaries, &DictionaryManager::edited, this, [this](const DictionaryEdit& done) {
        if (!done.added.empty())
            m_current = done.added.front();
    });
    connect(m_choice, &QComboBox::activated, this, &DictionaryEditor::refresh);
    connect(m_onlyCrops, &QCheckBox::toggled, this, &DictionaryEditor::refresh);
    connect(m_search, &QLineEdit::textChanged, this, &DictionaryEditor::refresh);
    connect(m_model, &QAbstractItemModel::modelReset, this, &DictionaryEditor::restoreCurrent);
    connect(m_grid->selectionModel(), &QItemSelectionModel::currentChanged, this, &DictionaryEditor::showCurrent);
    connect(m_details, &PatternDetails::changed, this,
            [this](const QString& title, const auto& alter) { change(title, selectedPatterns(), alter); });
    connect(m_details, &PatternDetails::repainted, this, [this](const BitPattern& bits) {
        if (m_current)
            change(tr("Edit pixels"), {*m_current}, [&bits](Pattern& pattern) { pattern.bits = bits; });
    });
    refresh();
}

void DictionaryEditor::startSearch()
{
    m_search->setFocus();
    m_search->selectAll();
}

void DictionaryEditor::refresh()
{
    m_model->show(m_dictionaries.entries()[entry()].volume, m_search->text(), m_onlyCrops->isChecked());
}

void DictionaryEditor::restoreCurrent()
{
    const int row = m_current ? m_model->rowOf(*m_current) : -1;
    m_grid->setCurrentIndex(m_model->index(row >= 0 ? row : std::min(m_currentRow, m_model->rowCount() - 1)));
    showCurrent();
    const QString count = tr("Patterns: %L1").arg(m_model->rowCount());
    m_summary->setText(
        entry() == DictionaryManager::BuiltIn ? tr("%1 (the built-in dictionary is read-only)").arg(count) : count);
}

void DictionaryEditor::showCurrent()
{
    const QModelIndex index = m_grid->currentIndex();
    m_current = index.isValid() ? std::optional(m_model->patternAt(index.row())) : std::nullopt;
    m_currentRow = std::max(index.row(), 0);
    m_details->setPattern(m_current, entry() != DictionaryManager::BuiltIn);
}

std::vector<Pattern> DictionaryEditor::selectedPatterns() const
{
    std::vector<Pattern> patterns;
    for (const QItemSelectionRange& range : m_grid->selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            patterns.push_back(m_model->patternAt(row));
    return patterns;
}

void DictionaryEditor::change(const QString& title, std::vector<Pattern> patterns,
                              const std::function<void(Pattern&)>& alter)
{
    DictionaryEdit edit{patterns, alter ? std::move(patterns) : std::vector<Pattern>()};
    std::ranges::for_each(edit.added, alter);
    if (edit.empty())
        return;
    // The next edit builds on this one, even if it comes before the file is written.
    if (edit.added.size() == 1)
        m_current = edit.added.front();
    m_dictionaries.edit(title, entry(), [edit = std::move(edit)](const Progress& /*progress*/) { return edit; });
}

void DictionaryEditor::deleteSelected()
{
    change(tr("Delete patterns"), selectedPatterns(), {});
}

} // namespace midashi::gui

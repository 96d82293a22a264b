#include "app/gui/panels/text/search_panel.h"

#include "app/gui/menus/file_prompts.h"
#include "app/gui/model/scan_list_model.h"
#include "core/io/qt_bridge.h"
#include "core/io/resources.h"
#include "core/io/text_search.h"
#include "widgets/common/drawing.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>

namespace midashi::gui {
namespace {

constexpr std::size_t MostHits = 1000;
constexpr std::size_t AllHits = std::numeric_limits<std::size_t>::max();

/// The picture, and beside it the text around the hit and the scan's name.
class HitDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {100, 3 * option.fontMetrics.height() + 2 * Inset};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const Occurrence& hit = static_cast<const OccurrenceModel*>(index.model())->at(index.row());
        const widgets::Theme theme = widgets::Theme::of(option.palette);
        const QFontMetrics& metrics = option.fontMetrics;
        painter->save();
        painter->setClipRect(option.rect);
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect,
                              widgets::translucent(option.palette.color(QPalette::Active, QPalette::Highlight), 50));
        const QRect inner = option.rect.adjusted(Inset, Inset, -Inset, -Inset);
        const QRect frame(inner.topLeft(), QSize(std::min(2 * inner.height(), inner.width() / 3), inner.height()));
        widgets::drawFitted(*painter, frame, index.data(Qt::DecorationRole).value<QImage>());
        QRect row(QPoint(frame.right() + 2 * Inset, inner.top()), QPoint(inner.right(), inner.center().y()));
        painter->setPen(theme.muted);
        painter->drawText(row.translated(0, row.height()), Qt::AlignVCenter,
                          metrics.elidedText(nameOf(*hit.scan), Qt::ElideLeft, row.width()));
        painter->setPen(option.palette.color(QPalette::Text));
        const QString text = toQString(hit.text);
        const QString before = metrics.elidedText(toQString(hit.before), Qt::ElideLeft,
                                                  (row.width() - metrics.horizontalAdvance(text)) / 2);
        painter->fillRect(QRect(row.left() + metrics.horizontalAdvance(before), row.top() + 2,
                                metrics.horizontalAdvance(text), row.height() - 4),
                          widgets::translucent(hit.exact ? theme.machine : theme.doubtful, 70));
        painter->drawText(row, Qt::AlignVCenter, before + text + toQString(hit.after));
        painter->restore();
    }

private:
    static constexpr int Inset = 3;
};

QLineEdit* newSearchField(const char* name, const QString& title)
{
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setAccessibleName(title);
    field->setPlaceholderText(title);
    field->setClearButtonEnabled(true);
    return field;
}

} // namespace

SearchPanel::SearchPanel(Document& document, const DictionaryManager& dictionaries, const Summaries& summaries,
                         Teacher& teacher, ExportService& exports, JobQueue& searches, QWidget* parent)
    : QWidget(parent), m_document(document), m_dictionaries(dictionaries), m_summaries(summaries), m_teacher(teacher),
      m_exports(exports), m_searches(searches), m_text(newSearchField("find", tr("Find in all scans"))),
      m_replacement(newSearchField("replacement", tr("Replace with"))),
      m_replace(new QPushButton(tr("Replace Selected"))), m_replaceAll(new QPushButton(tr("Replace All"))),
      m_onlyHeadlines(new QCheckBox(tr("Only headlines"))), m_export(new QPushButton(tr("Export Hits…"))),
      m_summary(new QLabel), m_list(new QListView), m_hits(new OccurrenceModel(this))
{
    m_replaceAll->setToolTip(
        tr("Replaces wherever the text was read so. Possible hits are replaced only if you select them."));
    m_summary->setObjectName("hitCount");
    m_summary->setWordWrap(true);
    m_list->setObjectName("hits");
    m_list->setAccessibleName(tr("Hits"));
    m_list->setModel(m_hits);
    m_list->setItemDelegate(new HitDelegate(this));
    m_list->setUniformItemSizes(true);
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(3);
    layout->addWidget(m_text, 0, 0, 1, 2);
    layout->addWidget(m_onlyHeadlines, 1, 0);
    layout->addWidget(m_export, 1, 1);
    int row = 2;
    for (QWidget* wide : std::initializer_list<QWidget*>{m_summary, m_list, m_replacement})
        layout->addWidget(wide, row++, 0, 1, 2);
    layout->addWidget(m_replace, row, 0);
    layout->addWidget(m_replaceAll, row, 1);

    connect(m_text, &QLineEdit::returnPressed, this, [this] { findNext(false); });
    connect(m_onlyHeadlines, &QCheckBox::toggled, this, [this] {
        if (!m_text->text().isEmpty())
            list(true);
    });
    connect(m_export, &QPushButton::clicked, this, &SearchPanel::exportHits);
    connect(m_text, &QLineEdit::textChanged, this, &SearchPanel::showState);
    connect(m_list->selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& current) {
        if (current.isValid())
            goTo(m_hits->at(current.row()), m_document);
    });
    connect(m_list->selectionModel(), &QItemSelectionModel::selectionChanged, this, &SearchPanel::showState);
    connect(m_replace, &QPushButton::clicked, this, [this] {
        m_teacher.overwrite(tr("Replace"), m_hits->take(m_list->selectionModel()->selectedIndexes()),
                            m_replacement->text(), false);
        showState();
    });
    connect(m_replaceAll, &QPushButton::clicked, this, &SearchPanel::replaceAll);
    connect(&document, &Document::scanChanged, this, [this] { m_outdated = true; });
    connect(&document, &Document::listChanged, this, [this] { m_outdated = true; });
    connect(&document, &Document::wasReset, this, [this] {
        m_searches.cancel();
        m_searched.clear();
        m_hits->setOccurrences({});
        showState();
    });
    connect(&teacher, &Teacher::overwritten, this, [this] {
        if (isVisible() && !m_searched.isEmpty())
            list(false);
    });
    showState();
}

void SearchPanel::startFind()
{
    m_text->setFocus();
    m_text->selectAll();
}

void SearchPanel::findNext(bool backwards)
{
    const int count = m_hits->rowCount();
    const int next = m_list->currentIndex().row() + (backwards ? -1 : 1);
    if (m_text->text().isEmpty())
        startFind();
    else if (m_text->text() != m_searched || count == 0 || (m_outdated && next >= count))
        list(true);
    else
        m_list->setCurrentIndex(m_hits->index((std::max(next, -1) + count) % count));
}

void SearchPanel::search(std::size_t most, std::function<void(std::vector<Occurrence>)> use)
{
    const auto work = [most, text = m_text->text().toStdString(), project = m_document.project(),
                       language = m_dictionaries.knowledge().language,
                       summaries = m_onlyHeadlines->isChecked() ? std::optional(m_summaries.all())
                                                                : std::nullopt](const Progress& progress) {
        std::vector<Occurrence> hits = findText(text, project, language ? *language : *loadBuiltInLanguage(),
                                                summaries ? AllHits : most, progress);
        if (summaries)
            std::erase_if(hits, [&all = *summaries](const Occurrence& hit) {
                const auto summary = all.find(keyOf(*hit.scan));
                return summary == all.end() || !summary->second->isInHeadline(hit.boxes.front());
            });
        hits.resize(std::min(hits.size(), most));
        return hits;
    };
    m_searches.restart(work, std::move(use));
}

void SearchPanel::list(bool goToFirst)
{
    m_outdated = false;
    search(MostHits, [this, goToFirst, text = m_text->text()](std::vector<Occurrence> hits) {
        m_searched = text;
        m_hits->setOccurrences(std::move(hits));
        if (goToFirst)
            m_list->setCurrentIndex(m_hits->index(0));
        showState();
    });
}

void SearchPanel::replaceAll()
{
    search(AllHits, [this, replacement = m_replacement->text()](std::vector<Occurrence> hits) {
        std::erase_if(hits, [](const Occurrence& hit) { return !hit.exact; });
        m_teacher.overwrite(tr("Replace"), std::move(hits), replacement, false);
    });
}

void SearchPanel::exportHits()
{
    const std::filesystem::path target = askWhereToSave(this, tr("Export Hits"), toPath(tr("hits")) += ".csv");
    if (target.empty())
        return;
    search(AllHits, [this, target](const std::vector<Occurrence>& hits) {
        std::vector<std::vector<std::string>> rows = {
            {"file", "page", "paper", "date", "before", "text", "after", "exact"}};
        for (const Occurrence& hit : hits) {
            const Publication& source = m_summaries.of(*hit.scan).publication;
            rows.push_back({hit.scan->file.string(), std::to_string(hit.scan->page + 1), source.paper, source.date,
                            hit.before, hit.text, hit.after, hit.exact ? "yes" : "no"});
        }
        m_exports.saveRows(std::move(rows), target);
    });
}

void SearchPanel::showState()
{
    const std::vector<Occurrence>& hits = m_hits->all();
    const auto exact = std::ranges::count(hits, true, &Occurrence::exact);
    const auto unread = std::ranges::count(m_document.project().scans, Status::Unread, &Scan::status);
    QStringList parts{hits.size() == MostHits ? tr("The first %L1 hits.").arg(MostHits)
                                              : tr("Hits: %1. Possible: %2.").arg(exact).arg(std::ssize(hits) - exact)};
    if (unread > 0)
        parts << tr("Scans not yet read: %1.").arg(unread);
    m_summary->setText(parts.join(u' '));
    m_summary->setVisible(!m_searched.isEmpty());
    m_replace->setEnabled(m_list->selectionModel()->hasSelection());
    for (QPushButton* button : {m_replaceAll, m_export})
        button->setEnabled(!hits.empty() && m_text->text() == m_searched);
}

} // namespace midashi::gui

#include "app/gui/model/index_model.h"

#include "app/gui/model/scan_list_model.h"
#include "core/io/export/page_options.h"
#include "core/io/qt_bridge.h"

namespace midashi::gui {
namespace {

constexpr std::array PublicationFields = {&Publication::paper, &Publication::date, &Publication::issue};

} // namespace

IndexModel::IndexModel(Document& document, const Summaries& summaries, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_summaries(summaries)
{
    connect(&document, &Document::aboutToChangeList, this, &IndexModel::clear);
}

void IndexModel::clear()
{
    beginResetModel();
    m_entries.clear();
    endResetModel();
}

void IndexModel::load()
{
    beginResetModel();
    m_entries.clear();
    for (int scan = 0; scan < m_document.scanCount(); ++scan) {
        const Scan& own = *m_document.project().scans[scan];
        const auto known = m_summaries.all().find(keyOf(own));
        if (known == m_summaries.all().end())
            continue;
        const auto& [paper, date, issue] = known->second->publication;
        const QString source = m_words.isEmpty()
                                   ? QString()
                                   : folded(paper) + u' ' + folded(date) + u' ' + folded(issue) + u' ' + nameOf(own);
        for (const ArticleSummary& article : known->second->articles) {
            const auto isThere = [&](const QString& word) {
                return source.contains(word, Qt::CaseInsensitive) ||
                       folded(article.headline).contains(word, Qt::CaseInsensitive);
            };
            if (std::ranges::all_of(m_words, isThere))
                m_entries.push_back({scan, known->second, &article});
        }
    }
    sortEntries();
    endResetModel();
}

void IndexModel::sortEntries()
{
    const auto sortBy = [this](const auto& key) {
        std::ranges::stable_sort(m_entries, [&](const Entry& one, const Entry& other) {
            return m_sortOrder == Qt::AscendingOrder ? key(one) < key(other) : key(other) < key(one);
        });
    };
    if (m_sortColumn == Page)
        sortBy([](const Entry& entry) { return entry.scan; });
    else if (m_sortColumn == Length || m_sortColumn == Doubts)
        sortBy([this](const Entry& entry) {
            return m_sortColumn == Length ? entry.article->length : entry.article->doubts;
        });
    else if (m_sortColumn == Headline)
        sortBy([](const Entry& entry) { return std::string_view(entry.article->headline); });
    else
        sortBy([this](const Entry& entry) {
            // A shorter number is a smaller one.
            const std::string_view text = entry.summary->publication.*PublicationFields.at(m_sortColumn);
            return std::pair(m_sortColumn == Issue ? text.size() : 0, text);
        });
}

void IndexModel::sort(int column, Qt::SortOrder order)
{
    m_sortColumn = column < 0 ? Page : column;
    m_sortOrder = order;
    load();
}

QString IndexModel::folded(const std::string& text) const
{
    return toQString(m_filterLanguage ? inNewKanji(text, *m_filterLanguage) : text)
        .normalized(QString::NormalizationForm_KC);
}

void IndexModel::setFilter(const QString& words, std::shared_ptr<const Language> language)
{
    m_filterLanguage = std::move(language);
    m_words = folded(words.toStdString()).split(u' ', Qt::SkipEmptyParts);
    load();
}

void IndexModel::setNewKanjiOf(std::shared_ptr<const Language> language)
{
    m_newKanjiOf = std::move(language);
    if (!m_entries.empty())
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
}

QVariant IndexModel::valueOf(const Entry& entry, int column) const
{
    if (column == Page)
        return nameOf(*m_document.project().scans[entry.scan]);
    if (column == Length || column == Doubts)
        return column == Length ? entry.article->length : entry.article->doubts;
    const std::string& text =
        column == Headline ? entry.article->headline : entry.summary->publication.*PublicationFields.at(column);
    return toQString(m_newKanjiOf ? inNewKanji(text, *m_newKanjiOf) : text);
}

QString IndexModel::sourceOf(int row) const
{
    QStringList parts;
    for (const int column : {Paper, Date, Issue, Page})
        if (const QString text = valueOf(at(row), column).toString(); !text.isEmpty())
            parts << (column == Issue ? tr("No. %1").arg(text) : text);
    return parts.join(tr(", "));
}

int IndexModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
}

int IndexModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant IndexModel::data(const QModelIndex& index, int role) const
{
    if (index.isValid() && (role == Qt::DisplayRole || role == Qt::EditRole))
        return valueOf(at(index.row()), index.column());
    if (role == Qt::TextAlignmentRole && index.column() >= Length)
        return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
    return {};
}

QVariant IndexModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Paper"), tr("Date"), tr("Issue"), tr("Page"), tr("Headline"), tr("Length"), tr("Doubts")}
        .value(section);
}

Qt::ItemFlags IndexModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index) |
           (index.isValid() && index.column() <= Issue ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool IndexModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable) || value == data(index, role))
        return false;
    m_document.select({at(index.row()).scan});
    m_document.editScan(tr("Change source"), [&](Scan& scan, const Place& /*at*/) {
        scan.publication.*PublicationFields.at(index.column()) = value.toString().simplified().toStdString();
    });
    return true;
}

} // namespace midashi::gui

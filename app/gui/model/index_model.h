#pragma once

#include "app/gui/services/summaries.h"
#include "core/language/language.h"

#include <QAbstractTableModel>

namespace midashi::gui {

/// The project's articles, sorted and filtered. Editing a paper, date or issue changes that of the whole scan.
class IndexModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Paper, Date, Issue, Page, Headline, Length, Doubts, ColumnCount };

    struct Entry {
        /// An index into the project.
        int scan = 0;
        std::shared_ptr<const ScanSummary> summary;
        const ArticleSummary* article = nullptr;
    };

    IndexModel(Document& document, const Summaries& summaries, QObject* parent = nullptr);

    const Entry& at(int row) const { return m_entries.at(row); }
    /// Paper, date, issue and page, as far as they are known.
    QString sourceOf(int row) const;
    /// Old and new forms of kanji match each other. Each word must be in one of the columns.
    void setFilter(const QString& words, std::shared_ptr<const Language> language);
    /// With a language, old forms of kanji are shown as today's.
    void setNewKanjiOf(std::shared_ptr<const Language> language);
    void load();
    void clear();

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    void sort(int column, Qt::SortOrder order) override;

private:
    QVariant valueOf(const Entry& entry, int column) const;
    QString folded(const std::string& text) const;
    void sortEntries();

    Document& m_document;
    const Summaries& m_summaries;
    std::vector<Entry> m_entries;
    QStringList m_words;
    std::shared_ptr<const Language> m_filterLanguage;
    std::shared_ptr<const Language> m_newKanjiOf;
    int m_sortColumn = Page;
    Qt::SortOrder m_sortOrder = Qt::AscendingOrder;
};

} // namespace midashi::gui

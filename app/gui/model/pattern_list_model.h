#pragma once

#include "app/gui/services/job_queue.h"
#include "core/dictionary/library.h"

#include <QAbstractListModel>

namespace midashi::gui {

/// The patterns of one dictionary that match a search, ordered by label. Filtering runs on a worker.
class PatternListModel : public QAbstractListModel {
    Q_OBJECT

public:
    using QAbstractListModel::QAbstractListModel;

    /// A pattern matches if its label is in the search, or the search in its label, style or source.
    void show(const Library::Volume& volume, const QString& search, bool onlyCrops);

    const Pattern& patternAt(int row) const { return *m_rows[row]; }
    /// -1 if it is not shown.
    int rowOf(const Pattern& pattern) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    /// Keeps the rows alive.
    Library::Volume m_volume;
    std::vector<const Pattern*> m_rows;
    JobQueue m_jobs;
};

} // namespace midashi::gui

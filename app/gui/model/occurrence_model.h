#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"
#include "core/project/occurrences.h"

#include <QAbstractListModel>
#include <QImage>

namespace midashi::gui {

/// Character occurrences from the whole project. Their images are cropped on demand, one page at a time.
class OccurrenceModel : public QAbstractListModel {
    Q_OBJECT

public:
    using QAbstractListModel::QAbstractListModel;

    void setOccurrences(std::vector<Occurrence> occurrences);
    const Occurrence& at(int row) const { return m_occurrences[row]; }
    const std::vector<Occurrence>& all() const { return m_occurrences; }
    /// Removes and returns these rows. The remaining ones keep their images.
    std::vector<Occurrence> take(const QModelIndexList& indices);
    bool isBusy() const { return m_jobs.isBusy() || !m_wanted.isEmpty(); }

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    void cutNextPage();

    std::vector<Occurrence> m_occurrences;
    /// Empty until loading was attempted; a null image if the scan cannot be opened.
    std::vector<std::optional<QImage>> m_pictures;
    mutable QList<int> m_wanted;
    JobQueue m_jobs;
};

/// Selects the occurrence, or else the character that is now nearest.
void goTo(const Occurrence& occurrence, Document& document);

} // namespace midashi::gui

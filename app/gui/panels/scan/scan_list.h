#pragma once

#include "app/gui/model/scan_list_model.h"

#include <QListView>
#include <QSortFilterProxyModel>

namespace midashi::gui {

/// The scans as thumbnails with their status. Its current row is the document's current scan.
class ScanList : public QListView {
    Q_OBJECT

public:
    ScanList(Document& document, const Summaries& summaries, QWidget* parent = nullptr);

    /// As indices into the project.
    QList<int> selectedRows() const;
    /// As they are now: the list does not move while a page is mended.
    void putWorstFirst(bool worstFirst);
    /// Pass nothing to show all scans.
    void showOnly(std::optional<Status> status);
    /// Moves to the next or the previous visible scan.
    void step(int rows);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void followDocument();
    int rowOf(int scan) const;
    int scanAt(int row) const;
    void filterScan(int scan);

    Document& m_document;
    ScanListModel* m_model;
    QSortFilterProxyModel* m_sorted;
    std::optional<Status> m_shownStatus;
    int m_lastCurrent = -1;
};

} // namespace midashi::gui

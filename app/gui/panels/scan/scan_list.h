#pragma once

#include "app/gui/model/scan_list_model.h"

#include <QListView>

namespace midashi::gui {

/// The scans as thumbnails with their status. Its current row is the document's current scan.
class ScanList : public QListView {
    Q_OBJECT

public:
    explicit ScanList(Document& document, QWidget* parent = nullptr);

    QList<int> selectedRows() const;
    /// Pass nothing to show all scans.
    void showOnly(std::optional<Status> status);
    /// Moves to the next or the previous visible scan.
    void step(int rows);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void followDocument();
    void filterRow(int row);

    Document& m_document;
    ScanListModel* m_model;
    std::optional<Status> m_shownStatus;
    int m_lastCurrent = -1;
};

} // namespace midashi::gui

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
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void followDocument();

    Document& m_document;
    ScanListModel* m_model;
};

} // namespace midashi::gui

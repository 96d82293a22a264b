#pragma once

#include "app/gui/model/structure_editing.h"

#include <QTableWidget>

namespace midashi::gui {

/// The table that the selection is in, as a grid whose cells can be typed into, merged and copied. It is hidden while
/// there is none.
class TableGridView : public QTableWidget {
    Q_OBJECT

public:
    TableGridView(Document& document, StructureEditing& structure, QWidget* parent = nullptr);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void followDocument();
    void fill(const TableGrid& grid);
    void goToCell(const QTableWidgetItem* item);
    /// Columns across, and rows down.
    cv::Rect selectedPlaces() const;

    Document& m_document;
    StructureEditing& m_structure;
    /// What is shown: the scan, and the region and block in it.
    std::tuple<SharedScan, int, int> m_shown;
    bool m_following = false;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/model/document.h"
#include "core/project/table_edits.h"

namespace midashi::gui {

/// The user's commands on the blocks, articles and tables of the current page, at the selected character. Each is one
/// undo step, and keeps that character selected.
class StructureEditing : public QObject {
    Q_OBJECT

public:
    explicit StructureEditing(Document& document, QObject* parent = nullptr);

    /// Whether a character of a page with blocks is selected. One in a region that is drawn on such a page counts too,
    /// and a command first makes that region a part of the page.
    bool applies() const;
    /// Null unless that character is in a table.
    const TableGrid* currentTable() const;
    /// The lines of each of that table's cells.
    std::vector<std::vector<Line>> currentCells() const;
    /// That table as a spreadsheet takes it: its rows, with tabs between the cells. `places` are columns and rows.
    QString textOfCurrentTable(const std::optional<cv::Rect>& places = {}) const;
    /// The selected character's block with a margin, as an area to ignore.
    cv::Rect areaOfCurrentBlock() const;

    void splitBlock();
    void joinPreviousBlock();
    void startArticle();
    void joinPreviousArticle();
    /// For the selected lines alone.
    void setKind(BlockKind kind);
    void stepBlock(bool later);
    void stepArticle(bool later);
    /// See midashi::moveBlocks(). It needs no selected character.
    void moveBlocks(int region, std::size_t first, std::size_t count, std::size_t target, std::optional<int> article);
    void editTable(const QString& title, TableEdit edit);
    /// Until the selection changes, joining, merging and splitting cells apply to this cell, which may be empty.
    void pointAtCell(const cv::Rect& box) { m_pointedCell = box; }
    void mergeCells(const cv::Rect& places);
    void moveTableLine(cv::Point from, cv::Point to);
    void writeCell(int cell, const QString& text);

private:
    using Edit = std::function<void(Region&, const Place&)>;

    void editRegion(const QString& title, int region, const Edit& edit);
    void editAtSelection(const QString& title, const Edit& edit);

    Document& m_document;
    std::optional<cv::Rect> m_pointedCell;
};

} // namespace midashi::gui

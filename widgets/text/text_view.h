#pragma once

#include "core/project/text_rows.h"
#include "widgets/text/field_gutter.h"

#include <QPlainTextEdit>

namespace midashi::widgets {

/// A scan's text, one row to a paragraph. Doubtful characters have a wavy underline and a tint,
/// confirmed ones a straight underline. It reports edits and leaves undo to the document.
class TextView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit TextView(QWidget* parent = nullptr);

    void setScan(std::shared_ptr<const Scan> scan, const Place& selected);

signals:
    void picked(const midashi::Place& place);
    void rowRetyped(const midashi::TextRow& row, const QString& text, const QString& unchangedEnd);
    /// `head` is what remains of the first row, and `tail` of the last.
    void rowsJoined(const std::vector<midashi::TextRow>& rows, const QString& head, const QString& tail);
    void lineSplit(const midashi::Place& place);
    /// From 0.
    void alternativePicked(int index);
    void confirmed();
    void doubtfulWanted(bool backwards);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    void changeEvent(QEvent* event) override;
    void insertFromMimeData(const QMimeData* source) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// A character's range in the text document.
    struct Cell {
        Place place;
        int start;
        int end;
        const Character* character;
    };

    void listRows();
    void nameFields();
    QStringList modelLines() const;
    void showModel();
    void showSelection();
    void locateCells();
    void markCells();
    void placeGutter();
    QList<FieldGutter::Row> gutterRows() const;
    void reportEdit();
    void reportJoin(const QStringList& before, const QStringList& after);
    void breakLine();
    void reportCursor();
    const Cell* selectedCell() const;
    QTextCursor cursorOver(const Cell& cell) const;

    FieldGutter* m_gutter;
    /// For each row: its field's name, if it is the field's first row.
    QStringList m_fieldNames;
    std::shared_ptr<const Scan> m_scan;
    Place m_selected;
    std::vector<TextRow> m_rows;
    /// A line that the user has just emptied, or is adding, keeps an empty row to type into.
    std::optional<std::pair<std::size_t, TextRow>> m_emptied;
    std::vector<Cell> m_cells;
    int m_firstMarkedRow = 0;
    int m_selectionAtPress = -1;
    /// Set while the view changes its own text, or passes on the user's change.
    bool m_updating = false;
    bool m_reporting = false;
    /// An input method has removed the selection and not yet committed its text.
    bool m_composing = false;
};

} // namespace midashi::widgets

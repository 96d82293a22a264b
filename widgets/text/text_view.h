#pragma once

#include "core/language/language.h"
#include "core/project/text_rows.h"
#include "widgets/common/drawing.h"
#include "widgets/text/field_gutter.h"

#include <QPlainTextEdit>

namespace midashi::widgets {

/// A scan's text, one row to a paragraph. Doubtful characters have a wavy underline and a tint,
/// confirmed ones a straight underline unless their whole line is. It reports edits and leaves undo to the document.
class TextView : public QPlainTextEdit {
    Q_OBJECT

public:
    /// A character's range in the text document.
    struct Cell {
        Place place;
        int start;
        int end;
        const Character* character;
    };

    explicit TextView(QWidget* parent = nullptr);

    void setScan(std::shared_ptr<const Scan> scan, const Place& selected);
    /// With a language, old forms of kanji are shown and copied as today's. Edits keep the printed ones.
    void setNewKanjiOf(std::shared_ptr<const Language> language);
    void scrollTo(const Place& place);

    // For views that lay the same text out in another way, and edit it through this one.
    const std::vector<Cell>& cells() const { return m_cells; }
    const Line& lineOf(const Cell& cell) const { return m_scan->regions[cell.place.region].lines[cell.place.line]; }
    /// Empty unless the row begins a field, a kind of block or an article.
    QString nameOfRow(int row) const { return m_fieldNames.value(row); }
    Mark markFor(const Cell& cell) const;
    QTextCursor cursorOver(const Cell& cell) const;

signals:
    void picked(const midashi::Place& place);
    /// The selection reaches from the picked character's line to this one of its region.
    void linesSelected(int last);
    void rowRetyped(const midashi::TextRow& row, const QString& text, const QString& unchangedEnd);
    /// `head` is what remains of the first row, and `tail` of the last.
    void rowsJoined(const std::vector<midashi::TextRow>& rows, const QString& head, const QString& tail);
    void lineSplit(const midashi::Place& place);
    /// From 0.
    void alternativePicked(int index);
    void confirmed();
    void doubtfulWanted(bool backwards);
    /// See pasteLines().
    void pasted(const midashi::TextRow& row, int character, const std::vector<midashi::Line>& lines);
    /// The user has scrolled this character to the middle.
    void scrolledTo(const midashi::Place& place);
    void cellsChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    void changeEvent(QEvent* event) override;
    QMimeData* createMimeDataFromSelection() const override;
    bool canInsertFromMimeData(const QMimeData* source) const override;
    void insertFromMimeData(const QMimeData* source) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    QString shown(const std::string& printed) const;
    /// The edited text of a row, with the printed kanji wherever it is unchanged.
    QString asPrinted(const QString& edited, const TextRow& row) const;
    /// Whether the lines that were last copied are gone from this scan.
    bool holdsCutLines() const;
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

    FieldGutter* m_gutter;
    /// For each row: its field's name, if it is the field's first row.
    QStringList m_fieldNames;
    std::shared_ptr<const Scan> m_scan;
    std::shared_ptr<const Language> m_newKanjiOf;
    /// The selection as it was last cut or copied, with its characters' boxes.
    mutable std::pair<QString, std::vector<Line>> m_copied;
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

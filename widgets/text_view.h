#pragma once

#include "core/project/project.h"
#include "widgets/field_gutter.h"

#include <QPlainTextEdit>

namespace midashi::widgets {

/// A scan's text, one line of the scan to a paragraph. Doubtful characters have a wavy underline and a tint,
/// confirmed ones a straight underline. It reports edits and leaves undo to the document.
class TextView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit TextView(QWidget* parent = nullptr);

    void setScan(std::shared_ptr<const Scan> scan, const Place& selected);

signals:
    void picked(const midashi::Place& place);
    void lineRetyped(int region, int line, const QString& text);
    /// From 0.
    void alternativePicked(int index);
    void confirmed();
    void doubtfulWanted(bool backwards);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    void changeEvent(QEvent* event) override;
    void insertFromMimeData(const QMimeData* source) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// A character's stretch of the document.
    struct Cell {
        Place place;
        int start;
        int end;
        const Character* character;
    };

    QStringList modelLines() const;
    void showModel();
    void locateCells();
    void markCells();
    void placeGutter();
    QList<FieldGutter::Row> gutterRows() const;
    void reportEdit();
    void reportCursor();
    const Cell* selectedCell() const;
    QTextCursor cursorOver(const Cell& cell) const;

    FieldGutter* m_gutter;
    /// For each line: its field's name, if it is the first line of one.
    QStringList m_fieldNames;
    std::shared_ptr<const Scan> m_scan;
    Place m_selected;
    std::vector<Cell> m_cells;
    /// Set while the view changes its own text, or passes on the user's change.
    bool m_updating = false;
    bool m_reporting = false;
    /// An input method has removed the selection and not yet put its text there.
    bool m_composing = false;
};

} // namespace midashi::widgets

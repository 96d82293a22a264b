// Turns keys, clicks and edits of the text into the view's signals.

#include "core/io/qt_bridge.h"
#include "widgets/text/readings_table.h"
#include "widgets/text/text_view.h"

#include <QMenu>
#include <QScopedValueRollback>
#include <QTextBlock>

namespace midashi::widgets {

QString TextView::asPrinted(const QString& edited, const TextRow& row) const
{
    const std::u32string printed = toQString(row.text).simplified().toStdU32String();
    const std::u32string before = shown(row.text).toStdU32String();
    std::u32string after = edited.toStdU32String();
    const auto head = std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
    const auto tail = std::mismatch(before.rbegin(), before.rend() - head, after.rbegin(), after.rend() - head).first -
                      before.rbegin();
    std::copy_n(printed.begin(), head, after.begin());
    std::copy_n(printed.rbegin(), tail, after.rbegin());
    return QString::fromStdU32String(after);
}

void TextView::reportEdit()
{
    if (m_updating || m_composing || !m_scan)
        return;
    const QStringList before = modelLines();
    const QStringList after = toPlainText().split(u'\n');
    if (after.size() < before.size())
        return reportJoin(before, after);
    if (after.size() > before.size())
        return showModel();
    const QScopedValueRollback reporting(m_reporting, true);
    for (qsizetype index = 0; index < after.size(); ++index) {
        if (after[index].simplified() == before[index])
            continue;
        const TextRow row = m_rows[index];
        const bool emptied = after[index].simplified().isEmpty();
        // An earlier emptied row is removed now, so it does not count.
        const std::size_t place = index - (m_emptied && std::cmp_less(m_emptied->first, index) ? 1 : 0);
        if (emptied) {
            m_emptied = std::pair(place, row);
            m_emptied->second.text.clear();
        } else if (row.isVacant()) {
            m_emptied.reset();
        }
        const QTextCursor cursor = textCursor();
        emit rowRetyped(row, asPrinted(after[index], row),
                        cursor.blockNumber() == index ? after[index].mid(cursor.positionInBlock()) : QString());
        return;
    }
    locateCells();
    emit cellsChanged();
}

/// The deleted text ended at the current cursor position.
void TextView::reportJoin(const QStringList& before, const QStringList& after)
{
    const int position = textCursor().position();
    const int first = textCursor().blockNumber();
    const int column = textCursor().positionInBlock();
    const auto rows = std::span(m_rows).subspan(first, before.size() - after.size() + 1);
    m_emptied.reset();
    emit rowsJoined({rows.begin(), rows.end()}, asPrinted(after[first].left(column), rows.front()),
                    asPrinted(after[first].mid(column), rows.back()));
    // Rows of different regions or fields stay apart.
    showModel();
    const QScopedValueRollback updating(m_updating, true);
    QTextCursor cursor(document());
    cursor.setPosition(std::min(position, document()->characterCount() - 1));
    setTextCursor(cursor);
}

/// Splits the line at the cursor; at either end of the line, inserts an empty row instead.
void TextView::breakLine()
{
    QTextCursor cursor = textCursor();
    cursor.setPosition(cursor.selectionStart());
    const int index = cursor.blockNumber();
    if (index >= std::ssize(m_rows) || m_rows[index].isVacant())
        return;
    const auto cell = std::ranges::find_if(m_cells, [&](const Cell& other) { return other.end > cursor.position(); });
    int row = index + 1;
    if (!cursor.atBlockEnd() && cell != m_cells.end() && cell->place.character > 0) {
        emit lineSplit(Place(cell->place));
    } else {
        // An earlier vacant row is removed now, so it does not count.
        row = index + (cursor.atBlockEnd() ? 1 : 0) - (m_emptied && std::cmp_less(m_emptied->first, index) ? 1 : 0);
        m_emptied = {row, rowBeside(m_rows[index], !cursor.atBlockEnd(), m_scan->size)};
        showModel();
    }
    const QScopedValueRollback updating(m_updating, true);
    setTextCursor(QTextCursor(document()->findBlockByNumber(std::min(row, blockCount() - 1))));
}

void TextView::reportCursor()
{
    if (m_updating || m_composing || m_cells.empty())
        return;
    const QTextCursor cursor = textCursor();
    const QScopedValueRollback reporting(m_reporting, true);
    if (const auto row = static_cast<std::size_t>(cursor.blockNumber());
        !cursor.hasSelection() && row < m_rows.size() && m_rows[row].isVacant())
        return emit picked({m_selected.scan, m_rows[row].region});
    // Without a selection, use the character after the cursor, or the one before it at the end of a line.
    const int position = cursor.selectionStart() - (!cursor.hasSelection() && cursor.atBlockEnd() ? 1 : 0);
    const auto cell =
        std::ranges::find_if(m_cells, [position](const Cell& candidate) { return candidate.end > position; });
    if (cell != m_cells.end() && cell->place != m_selected)
        emit picked(Place(cell->place));
    int last = -1;
    for (const Cell& other : m_cells)
        if (other.start < cursor.selectionEnd() && other.place.region == m_selected.region)
            last = other.place.line;
    emit linesSelected(cursor.hasSelection() ? last : -1);
}

const TextView::Cell* TextView::selectedCell() const
{
    const auto cell = std::ranges::find(m_cells, textCursor().selectionStart(), &Cell::start);
    return cell != m_cells.end() && cell->end == textCursor().selectionEnd() ? &*cell : nullptr;
}

bool TextView::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool forTheWindow = key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo) ||
                                  key->key() == Qt::Key_Escape || (key->matches(QKeySequence::Paste) && !canPaste());
        if (forTheWindow)
            return false;
    }
    return QPlainTextEdit::event(event);
}

void TextView::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const Cell* cell = selectedCell();
    const bool plain = event->modifiers() == Qt::NoModifier;
    const bool enter = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (enter && event->modifiers().testFlag(Qt::ShiftModifier))
        breakLine();
    else if (enter)
        emit confirmed();
    else if ((key == Qt::Key_Tab && plain) ||
             (key == Qt::Key_Backtab && !event->modifiers().testFlag(Qt::ControlModifier)))
        emit doubtfulWanted(key == Qt::Key_Backtab);
    else if (cell != nullptr && plain && key >= Qt::Key_1 && key <= Qt::Key_9 &&
             key - Qt::Key_1 < keyedAlternatives(*cell->character))
        emit alternativePicked(key - Qt::Key_1);
    else
        QPlainTextEdit::keyPressEvent(event);
}

void TextView::mousePressEvent(QMouseEvent* event)
{
    m_selectionAtPress = selectedCell() != nullptr ? selectedCell()->start : -1;
    QPlainTextEdit::mousePressEvent(event);
}

/// A click selects a character, so that typing replaces it. A second click only places the cursor.
void TextView::mouseReleaseEvent(QMouseEvent* event)
{
    QPlainTextEdit::mouseReleaseEvent(event);
    const QTextCursor cursor = textCursor();
    if (event->button() != Qt::LeftButton || cursor.hasSelection())
        return;
    const int position = cursor.position() - (event->position().x() < cursorRect().center().x() ? 1 : 0);
    const auto cell = std::ranges::find_if(
        m_cells, [position](const Cell& other) { return other.start <= position && position < other.end; });
    if (cell != m_cells.end() && cell->start != m_selectionAtPress)
        setTextCursor(cursorOver(*cell));
}

void TextView::inputMethodEvent(QInputMethodEvent* event)
{
    m_composing = true;
    QPlainTextEdit::inputMethodEvent(event);
    m_composing = !event->preeditString().isEmpty();
    // A cancelled composition restores the character that it had removed.
    if (!m_composing && event->commitString().isEmpty() && toPlainText() != modelLines().join(u'\n'))
        showModel();
    else
        reportEdit();
}

void TextView::contextMenuEvent(QContextMenuEvent* event)
{
    if (const QTextCursor clicked = cursorForPosition(event->pos());
        event->reason() == QContextMenuEvent::Mouse &&
        (clicked.position() < textCursor().selectionStart() || clicked.position() > textCursor().selectionEnd()))
        setTextCursor(clicked);
    const std::unique_ptr<QMenu> menu(createStandardContextMenu());
    for (QAction* action : menu->actions())
        if (action->objectName() == u"edit-undo" || action->objectName() == u"edit-redo")
            menu->removeAction(action);
    if (std::ranges::any_of(actions(),
                            [](const QAction* action) { return action->isEnabled() && !action->isSeparator(); })) {
        menu->addSeparator();
        menu->addActions(actions());
    }
    menu->exec(event->globalPos());
}

} // namespace midashi::widgets

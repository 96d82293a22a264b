#include "widgets/text/text_view.h"

#include "core/io/export/page_options.h"
#include "core/io/qt_bridge.h"
#include "widgets/common/layout_names.h"
#include "widgets/text/readings_table.h"

#include <QApplication>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

namespace midashi::widgets {
namespace {

constexpr double CropTextScale = 1.7;
constexpr double PageTextScale = 1.3;

/// The Japanese font comes first, or lines with only digits would be less tall than the others.
QFont textFont(double factor)
{
    QFont font = scaledFont(QApplication::font(), factor);
    QStringList families = font.families();
    std::ranges::reverse(families);
    font.setFamilies(families);
    // Hinting a page's first few hundred kanji would block the GUI.
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QString kindOfRow(const TextRow& row, const Scan& scan)
{
    const std::optional<PageLayout>& layout = scan.regions[row.region].layout;
    const PageBlock* block = layout ? layout->block(row.block) : nullptr;
    return kindName(block != nullptr && roleOf(block->kind) == row.role ? block->kind : kindOf(row.role));
}

/// The kind of a row and the number of its article, as far as they differ from those of the row before.
QString placeOnPage(const TextRow& row, const TextRow& before, const Scan& scan)
{
    if (std::tie(row.region, row.block, row.article, row.role) ==
        std::tie(before.region, before.block, before.article, before.role))
        return {};
    const QString kind = kindOfRow(row, scan);
    if (row.article != before.article && row.article > 0)
        return QStringLiteral("%1 · %2").arg(row.article).arg(kind);
    return kind != kindOfRow(before, scan) || row.article != before.article || row.region != before.region ? kind
                                                                                                           : QString();
}

} // namespace

TextView::TextView(QWidget* parent)
    : QPlainTextEdit(parent), m_gutter(new FieldGutter([this] { return gutterRows(); }, this))
{
    m_gutter->setFont(scaledFont(font(), 0.95));
    m_gutter->hide();
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::updateRequest, this, [this] {
        if (firstVisibleBlock().blockNumber() != m_firstMarkedRow)
            markCells();
    });
    setAccessibleName(tr("Text"));
    // Finding and loading the font of pages takes long enough to stall the opening of a project.
    QFontMetrics(textFont(PageTextScale)).horizontalAdvance(QStringLiteral("見A"));
    setFont(textFont(CropTextScale));
    setCenterOnScroll(true);
    setUndoRedoEnabled(false);
    setAcceptDrops(false);
    connect(this, &QPlainTextEdit::textChanged, this, &TextView::reportEdit);
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &TextView::reportCursor);
    connect(this, &QPlainTextEdit::selectionChanged, this, &TextView::reportCursor);
    // Queued, since the bar takes its new value only after the signal.
    connect(
        verticalScrollBar(), &QScrollBar::actionTriggered, this,
        [this] {
            const int middle = cursorForPosition({0, viewport()->height() / 2}).position();
            if (!m_cells.empty())
                emit scrolledTo(
                    std::min(std::ranges::upper_bound(m_cells, middle, {}, &Cell::end), m_cells.end() - 1)->place);
        },
        Qt::QueuedConnection);
}

void TextView::setScan(std::shared_ptr<const Scan> scan, const Place& selected)
{
    // A recognition result that arrives during IME composition must not discard the half-typed word.
    if (m_composing && selected.scan == m_selected.scan)
        return;
    m_composing = false;
    if (selected.scan != m_selected.scan || (scan != m_scan && !m_reporting))
        m_emptied.reset();
    if (!scan || !m_scan || !scan->showsSamePageAs(*m_scan)) {
        // Another page begins at its top.
        const QScopedValueRollback updating(m_updating, true);
        m_copied = {};
        moveCursor(QTextCursor::Start);
        verticalScrollBar()->setValue(0);
    }
    const bool changed = std::exchange(m_scan, scan) != scan || selected.scan != m_selected.scan;
    const bool moved = std::exchange(m_selected, selected) != selected;
    if (changed || (moved && m_reporting))
        showModel();
    else if (moved)
        showSelection();
}

void TextView::setNewKanjiOf(std::shared_ptr<const Language> language)
{
    m_newKanjiOf = std::move(language);
    showModel();
}

void TextView::scrollTo(const Place& place)
{
    if (const auto cell = std::ranges::find(m_cells, place, &Cell::place); cell != m_cells.end())
        verticalScrollBar()->setValue(document()->findBlock(cell->start).firstLineNumber() -
                                      verticalScrollBar()->pageStep() / 2);
}

QString TextView::shown(const std::string& printed) const
{
    return toQString(m_newKanjiOf ? inNewKanji(printed, *m_newKanjiOf) : printed).simplified();
}

void TextView::listRows()
{
    m_rows = m_scan ? textRowsOf(*m_scan) : std::vector<TextRow>();
    if (!m_emptied)
        return;
    const auto& [index, row] = *m_emptied;
    const auto standsForIt = [&row = row](const TextRow& other) {
        return other.isVacant() && other.region == row.region && other.field == row.field;
    };
    if (index > m_rows.size() || std::ranges::any_of(m_rows, standsForIt))
        m_emptied.reset();
    else
        m_rows.insert(m_rows.begin() + static_cast<std::ptrdiff_t>(index), row);
}

void TextView::nameFields()
{
    m_fieldNames.clear();
    const bool page = std::ranges::any_of(m_rows, [](const TextRow& row) { return row.block > 0; });
    const TextRow none;
    const TextRow* before = &none;
    for (const TextRow& row : m_rows) {
        const std::optional<Filing>& filing = m_scan->regions[row.region].filing;
        const QString name = filing && filing->titlePage ? translatedLayoutName(row.field) : toQString(row.field);
        // A blank name draws a separator above the rows that follow the last field.
        m_fieldNames << (before->field != row.field ? name.leftJustified(1)
                         : page                     ? placeOnPage(row, *before, *m_scan)
                                                    : QString());
        before = &row;
    }
    // Use a smaller font for forms and pages, which have many rows.
    if (const QFont wanted = textFont(m_fieldNames.join(QString()).isEmpty() ? CropTextScale : PageTextScale);
        wanted != font())
        setFont(wanted);
    placeGutter();
}

QStringList TextView::modelLines() const
{
    QStringList lines;
    for (const TextRow& row : m_rows)
        lines << shown(row.text);
    return lines;
}

void TextView::showModel()
{
    const QScopedValueRollback updating(m_updating, true);
    // The cells refer to the previously shown scan.
    m_cells.clear();
    // Clear the selections first: Qt saves its list of cursors while it replaces the text, so a cursor freed meanwhile
    // would dangle in it.
    setExtraSelections({});
    listRows();
    const QStringList lines = modelLines();
    // A space just typed at the end of a line is not in the model yet, and must survive until the next letter.
    if (!m_reporting || lines.size() != blockCount()) {
        if (const QString text = lines.join(u'\n'); text != toPlainText()) {
            QTextCursor cursor = textCursor();
            const int position = cursor.position();
            const int scrolled = verticalScrollBar()->value();
            setPlainText(text);
            verticalScrollBar()->setValue(scrolled);
            cursor.setPosition(std::min(position, static_cast<int>(text.size())));
            setTextCursor(cursor);
        }
    }
    setReadOnly(lines.isEmpty());
    locateCells();
    nameFields();
    if (!m_reporting)
        showSelection();
    markCells();
    emit cellsChanged();
}

void TextView::showSelection()
{
    const QScopedValueRollback updating(m_updating, true);
    const auto cell = std::ranges::find(m_cells, m_selected, &Cell::place);
    QTextCursor cursor = textCursor();
    cursor.clearSelection();
    setTextCursor(cell != m_cells.end() ? cursorOver(*cell) : cursor);
}

void TextView::placeGutter()
{
    int wanted = 0;
    for (const QString& name : std::as_const(m_fieldNames))
        wanted = std::max(wanted, name.isEmpty() ? 0 : m_gutter->fontMetrics().horizontalAdvance(name) + 10);
    const int gutter = std::min(wanted, 9 * width() / 20);
    if (viewportMargins().left() != gutter)
        setViewportMargins(gutter, 0, 0, 0);
    m_gutter->setGeometry(QRect(contentsRect().topLeft(), QSize(gutter, viewport()->height())));
    m_gutter->setVisible(gutter > 0);
}

QList<FieldGutter::Row> TextView::gutterRows() const
{
    QList<FieldGutter::Row> rows;
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const int top = qRound(blockBoundingGeometry(block).translated(contentOffset()).top());
        if (top > height())
            break;
        if (const QString name = m_fieldNames.value(block.blockNumber()); !name.isEmpty())
            rows.append({name, top, fontMetrics().height()});
    }
    return rows;
}

void TextView::resizeEvent(QResizeEvent* event)
{
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
    // Queued, since marking lays the rows out, and a change of layout passes through several sizes.
    if (event->size().height() > event->oldSize().height())
        QMetaObject::invokeMethod(this, &TextView::markCells, Qt::QueuedConnection);
}

void TextView::locateCells()
{
    m_cells.clear();
    const QString text = toPlainText();
    int position = 0;
    for (const TextRow& row : m_rows) {
        if (row.isVacant())
            continue;
        const std::vector<Character>& characters = m_scan->regions[row.region].lines[row.line].characters;
        for (int index = 0; index < std::ssize(characters); ++index) {
            while (position < text.size() && text[position].isSpace())
                ++position;
            const auto end = static_cast<int>(std::min(position + shown(characters[index].text).size(), text.size()));
            m_cells.push_back({{m_selected.scan, row.region, row.line, index},
                               std::exchange(position, end),
                               end,
                               &characters[index]});
        }
    }
}

QTextCursor TextView::cursorOver(const Cell& cell) const
{
    QTextCursor cursor(document());
    cursor.setPosition(cell.start);
    cursor.setPosition(cell.end, QTextCursor::KeepAnchor);
    return cursor;
}

Mark TextView::markFor(const Cell& cell) const
{
    // What is done should look calm.
    const bool isDone =
        cell.character->confirmed && std::ranges::all_of(lineOf(cell).characters, &Character::confirmed);
    return isDone ? Mark::Machine : markOf(*cell.character);
}

/// Marks only the visible cells, since Qt lays out every row that has an extra selection.
void TextView::markCells()
{
    const QTextBlock first = firstVisibleBlock();
    m_firstMarkedRow = first.blockNumber();
    const QTextBlock beyond = document()->findBlockByNumber(m_firstMarkedRow + height() / fontMetrics().height() + 2);
    const int end = beyond.isValid() ? beyond.position() : document()->characterCount();
    const Theme theme = Theme::of(palette());
    QList<QTextEdit::ExtraSelection> marks;
    for (const Cell& cell : m_cells) {
        const Mark mark = cell.end >= first.position() && cell.end < end ? markFor(cell) : Mark::Machine;
        if (mark == Mark::Machine)
            continue;
        QTextCharFormat format;
        format.setUnderlineColor(penFor(mark, theme).color());
        format.setUnderlineStyle(mark == Mark::Doubtful ? QTextCharFormat::WaveUnderline
                                                        : QTextCharFormat::SingleUnderline);
        if (mark == Mark::Doubtful)
            format.setBackground(translucent(theme.doubtful, 60));
        // Merge adjacent selections, since Qt paints only every other one.
        if (!marks.isEmpty() && marks.last().format == format && marks.last().cursor.position() == cell.start)
            marks.last().cursor.setPosition(cell.end, QTextCursor::KeepAnchor);
        else
            marks.append({cursorOver(cell), format});
    }
    setExtraSelections(marks);
}

void TextView::changeEvent(QEvent* event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        markCells();
}

} // namespace midashi::widgets

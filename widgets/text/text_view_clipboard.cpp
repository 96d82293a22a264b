// Text that is cut and pasted within a scan keeps its boxes.

#include "core/io/export/markdown.h"
#include "core/io/export/page_options.h"
#include "core/io/qt_bridge.h"
#include "widgets/text/text_view.h"

#include <QMimeData>
#include <QTextBlock>
#include <QUrl>

namespace midashi::widgets {

QMimeData* TextView::createMimeDataFromSelection() const
{
    const QTextCursor cursor = textCursor();
    auto& [text, lines] = m_copied = {cursor.selectedText().replace(QChar::ParagraphSeparator, u'\n'), {}};
    const Line* last = nullptr;
    for (const Cell& cell : m_cells) {
        if (cell.start < cursor.selectionStart() || cell.end > cursor.selectionEnd())
            continue;
        if (std::exchange(last, &lineOf(cell)) != &lineOf(cell))
            lines.emplace_back(*last).characters.clear();
        lines.back().characters.push_back(*cell.character);
    }
    auto* mime = new QMimeData;
    mime->setText(text);
    if (lines.size() > 1) {
        PageText page{.blocks = blocksOf(lines, false)};
        PageOptions{m_newKanjiOf}.applyTo(page);
        Outliner outliner;
        mime->setHtml(toQString(richTextOf(page, outliner)));
    }
    return mime;
}

/// Pictures and files are for the window to open.
bool TextView::canInsertFromMimeData(const QMimeData* source) const
{
    return source->hasText() && !source->hasImage() && std::ranges::none_of(source->urls(), &QUrl::isLocalFile);
}

bool TextView::holdsCutLines() const
{
    return !m_copied.second.empty() && std::ranges::none_of(m_cells, [&](const Cell& cell) {
        return cell.character->box == m_copied.second.front().characters.front().box;
    });
}

void TextView::insertFromMimeData(const QMimeData* source)
{
    const int position = textCursor().selectionStart();
    const QTextBlock block = document()->findBlock(position);
    if (source->text() != m_copied.first || !holdsCutLines() || block.blockNumber() >= std::ssize(m_rows))
        return insertPlainText(source->text().simplified());
    const TextRow row = m_rows[block.blockNumber()];
    const auto before = std::ranges::count_if(
        m_cells, [&](const Cell& cell) { return cell.start >= block.position() && cell.end <= position; });
    emit pasted(row, static_cast<int>(before), std::exchange(m_copied, {}).second);
}

} // namespace midashi::widgets

#include "widgets/text/proof_view.h"

#include "widgets/scan/line_loupe.h"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>

namespace midashi::widgets {
namespace {

constexpr double ProofMargin = 8;

/// Unicode's forms for vertical writing; brackets and dashes are turned instead.
QString verticalFormOf(const QString& text)
{
    const qsizetype index = text.size() == 1 ? QStringView(u"、。,").indexOf(text.front()) : -1;
    return index >= 0 ? QString(QStringView(u"︑︒︐")[index]) : text;
}

bool isTurnedInVerticalText(const QString& text)
{
    return text.size() == 1 && QStringView(u"ー〜~…‥―—–-=:()[]{}「」『』【】〈〉《》〔〕").contains(text.front());
}

/// The arrow key that does in horizontal text what this one does in vertical text.
int horizontalKeyFor(int key)
{
    static const QHash<int, int> keys = {{Qt::Key_Up, Qt::Key_Left},
                                         {Qt::Key_Down, Qt::Key_Right},
                                         {Qt::Key_Left, Qt::Key_Down},
                                         {Qt::Key_Right, Qt::Key_Up}};
    return keys.value(key, key);
}

} // namespace

ProofView::ProofView(TextView& editor, QWidget* parent) : QAbstractScrollArea(parent), m_editor(editor)
{
    setAccessibleName(tr("Text"));
    setAttribute(Qt::WA_InputMethodEnabled);
    setFocusPolicy(Qt::StrongFocus);
    setProofStyle(m_style);
    viewport()->setCursor(Qt::IBeamCursor);
    connect(&editor, &TextView::cellsChanged, this, &ProofView::layOut);
    connect(&editor, &TextView::cursorPositionChanged, this, &ProofView::followCursor, Qt::QueuedConnection);
    connect(&editor, &TextView::selectionChanged, viewport(), qOverload<>(&QWidget::update));
    for (const QScrollBar* each : {horizontalScrollBar(), verticalScrollBar()})
        connect(
            each, &QScrollBar::actionTriggered, this,
            [this] {
                const QPointF middle = QRectF(viewport()->rect()).center();
                if (const TextView::Cell* cell =
                        cellNear(isVerticalText() ? QPointF(middle.x(), 0) : QPointF(0, middle.y())))
                    emit scrolledTo(cell->place);
            },
            Qt::QueuedConnection);
}

void ProofView::setProofStyle(Style style)
{
    m_style = style;
    horizontalScrollBar()->setLayoutDirection(Qt::RightToLeft);
    setHorizontalScrollBarPolicy(isVerticalText() ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(isVerticalText() ? Qt::ScrollBarAlwaysOff : Qt::ScrollBarAlwaysOn);
    layOut();
    followCursor();
}

void ProofView::setPage(const QImage& page)
{
    m_page = page;
    viewport()->update();
}

QScrollBar& ProofView::bar() const
{
    return isVerticalText() ? *horizontalScrollBar() : *verticalScrollBar();
}

double ProofView::printHeight() const
{
    return isVerticalText() ? 0 : 1.25 * m_editor.fontMetrics().height();
}

QRectF ProofView::toViewport(const QRectF& box) const
{
    const QRectF moved = box.translated(0, -bar().value());
    return isVerticalText() ? QRectF(viewport()->width() - moved.bottom(), moved.left(), moved.height(), moved.width())
                            : moved;
}

void ProofView::layOut()
{
    m_glyphs.clear();
    m_names.clear();
    m_rowStarts.clear();
    if (!isVisible())
        return;
    const QFontMetricsF metrics(m_editor.font());
    const double em = metrics.horizontalAdvance(u'国');
    const double length = (isVerticalText() ? viewport()->height() : viewport()->width()) - ProofMargin;
    const double pitch = metrics.height() + printHeight() + (isVerticalText() ? 2 : ProofMargin);
    const std::vector<TextView::Cell>& cells = m_editor.cells();
    double across = ProofMargin / 2;
    for (QTextBlock row = m_editor.document()->begin(); row.isValid(); row = row.next(), across += pitch) {
        if (const QString name = m_editor.nameOfRow(row.blockNumber()); !name.isEmpty())
            m_names.push_back({std::exchange(across, across + fontMetrics().height() + 2), name});
        double along = ProofMargin;
        m_rowStarts.emplace_back(along, across + printHeight(), 0, metrics.height());
        const QString text = row.text();
        while (m_glyphs.size() < cells.size() && cells[m_glyphs.size()].start < row.position() + row.length()) {
            const TextView::Cell& cell = cells[m_glyphs.size()];
            const QString own = text.mid(cell.start - row.position(), cell.end - cell.start);
            const QRectF print = printOf(m_editor.lineOf(cell), cell.place.character);
            const double advance =
                isVerticalText()
                    ? em
                    : std::max(metrics.horizontalAdvance(own),
                               std::min(printHeight() * print.width() / std::max(print.height(), 1.0), 3 * em));
            along += isVerticalText() && cell.character->afterSpace ? em / 2 : 0;
            if (along + advance > length && along > ProofMargin) {
                along = ProofMargin;
                across += pitch;
            }
            m_glyphs.push_back(
                {{std::exchange(along, along + advance), across + printHeight(), advance, metrics.height()}, own});
        }
    }
    const int room = isVerticalText() ? viewport()->width() : viewport()->height();
    bar().setRange(0, std::max(qCeil(across) - room, 0));
    bar().setPageStep(room);
    bar().setSingleStep(qCeil(pitch));
    viewport()->update();
}

QRectF ProofView::cursorBox() const
{
    const QTextCursor cursor = m_editor.textCursor();
    const std::vector<TextView::Cell>& cells = m_editor.cells();
    if (cells.size() != m_glyphs.size() || cursor.blockNumber() >= std::ssize(m_rowStarts))
        return {};
    const auto next =
        std::ranges::upper_bound(cells, cursor.selectionStart(), {}, &TextView::Cell::end) - cells.begin();
    if (cursor.hasSelection() && next < std::ssize(cells))
        return m_glyphs[next].box;
    if (cursor.atBlockStart() || next == 0)
        return m_rowStarts[cursor.blockNumber()];
    const QRectF& before = m_glyphs[next - 1].box;
    return {before.topRight(), before.bottomRight()};
}

void ProofView::followCursor()
{
    const QRectF box = cursorBox();
    if (box.height() > 0)
        bar().setValue(std::max(std::min(bar().value(), qFloor(box.top() - printHeight() - 2 * fontMetrics().height())),
                                qCeil(box.bottom() + box.height()) - bar().pageStep()));
    viewport()->update();
}

QRectF ProofView::rectOf(const Place& place) const
{
    const std::size_t index =
        std::ranges::find(m_editor.cells(), place, &TextView::Cell::place) - m_editor.cells().begin();
    return index < m_glyphs.size() ? toViewport(m_glyphs[index].box) : QRectF();
}

void ProofView::scrollTo(const Place& place)
{
    if (const QRectF box = rectOf(place); !box.isNull()) {
        const QPointF offset = box.center() - QRectF(viewport()->rect()).center();
        bar().setValue(bar().value() + qRound(isVerticalText() ? -offset.x() : offset.y()));
    }
}

const TextView::Cell* ProofView::cellNear(QPointF inViewport) const
{
    const QPointF point =
        (isVerticalText() ? QPointF(inViewport.y(), viewport()->width() - inViewport.x()) : inViewport) +
        QPointF(0, bar().value());
    const auto distance = [&](const Glyph& glyph) {
        return std::pair(std::max({glyph.box.top() - printHeight() - point.y(), point.y() - glyph.box.bottom(), 0.0}),
                         std::max(glyph.box.left() - point.x(), point.x() - glyph.box.right()));
    };
    const auto nearest = std::ranges::min_element(m_glyphs, {}, distance);
    return nearest != m_glyphs.end() && m_glyphs.size() == m_editor.cells().size()
               ? &m_editor.cells()[nearest - m_glyphs.begin()]
               : nullptr;
}

void ProofView::paintGlyph(QPainter& painter, std::size_t index) const
{
    const TextView::Cell& cell = m_editor.cells()[index];
    const QRectF box = toViewport(m_glyphs[index].box);
    const QRectF print(box.left(), box.top() - printHeight(), box.width(), printHeight());
    if (!(box | print).intersects(viewport()->rect()))
        return;
    if (!isVerticalText() && !m_page.isNull())
        drawPrint(painter, print, m_page, m_editor.lineOf(cell), cell.place.character);
    const Theme theme = Theme::of(palette());
    const Mark mark = m_editor.markFor(cell);
    const bool selected =
        cell.start >= m_editor.textCursor().selectionStart() && cell.end <= m_editor.textCursor().selectionEnd();
    if (selected || mark == Mark::Doubtful)
        painter.fillRect(box, selected ? palette().color(QPalette::Highlight) : translucent(theme.doubtful, 60));
    if (mark != Mark::Machine) {
        painter.setPen(penFor(mark, theme));
        painter.drawLine(isVerticalText() ? box.topRight() : box.bottomLeft(), box.bottomRight());
    }
    const QString& text = m_glyphs[index].text;
    painter.save();
    painter.setPen(palette().color(selected ? QPalette::HighlightedText : QPalette::Text));
    painter.translate(box.center());
    painter.rotate(isVerticalText() && isTurnedInVerticalText(text) ? 90 : 0);
    painter.drawText(QRectF(), Qt::AlignCenter | Qt::TextDontClip, isVerticalText() ? verticalFormOf(text) : text);
    painter.restore();
}

void ProofView::paintName(QPainter& painter, const RowName& name) const
{
    const QRectF band = toViewport({0, name.across, static_cast<double>(std::max(width(), height())),
                                    static_cast<double>(fontMetrics().height())});
    painter.fillRect(band, palette().color(QPalette::Window));
    painter.save();
    painter.translate(isVerticalText() ? band.topRight() : band.topLeft());
    painter.rotate(isVerticalText() ? 90 : 0);
    painter.drawText(QPointF(ProofMargin, fontMetrics().ascent()), name.text);
    painter.restore();
}

void ProofView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(viewport());
    if (m_glyphs.empty() || m_glyphs.size() != m_editor.cells().size())
        return drawHint(painter, viewport()->rect(), m_editor.placeholderText(), palette());
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.setPen(palette().color(QPalette::WindowText));
    for (const RowName& name : m_names)
        paintName(painter, name);
    painter.setFont(m_editor.font());
    for (std::size_t index = 0; index < m_glyphs.size(); ++index)
        paintGlyph(painter, index);
    const QRectF cursor = toViewport(cursorBox());
    painter.setPen(palette().color(QPalette::Text));
    if (hasFocus() && !m_editor.textCursor().hasSelection())
        painter.drawLine(cursor.topLeft(), cursor.bottomRight());
    if (!m_preedit.isEmpty()) {
        QRectF typed(cursor.topLeft(), painter.fontMetrics().size(0, m_preedit) + QSize(4, 0));
        typed.moveRight(std::min<double>(typed.right(), viewport()->width() - 1));
        painter.setBrush(palette().base());
        painter.drawRect(typed);
        painter.drawText(typed, Qt::AlignCenter, m_preedit);
    }
}

void ProofView::resizeEvent(QResizeEvent* /*event*/)
{
    layOut();
}

void ProofView::showEvent(QShowEvent* /*event*/)
{
    layOut();
    followCursor();
}

void ProofView::wheelEvent(QWheelEvent* event)
{
    QCoreApplication::sendEvent(&bar(), event);
}

bool ProofView::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride)
        return QCoreApplication::sendEvent(&m_editor, event);
    // Tab would otherwise move the focus.
    if (event->type() == QEvent::KeyPress &&
        !static_cast<QKeyEvent*>(event)->modifiers().testFlag(Qt::ControlModifier)) {
        keyPressEvent(static_cast<QKeyEvent*>(event));
        return true;
    }
    return QAbstractScrollArea::event(event);
}

void ProofView::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_PageUp || event->key() == Qt::Key_PageDown)
        return bar().triggerAction(event->key() == Qt::Key_PageUp ? QScrollBar::SliderPageStepSub
                                                                  : QScrollBar::SliderPageStepAdd);
    QKeyEvent passed(QEvent::KeyPress, isVerticalText() ? horizontalKeyFor(event->key()) : event->key(),
                     event->modifiers(), event->text());
    QCoreApplication::sendEvent(&m_editor, &passed);
    event->setAccepted(passed.isAccepted());
}

void ProofView::inputMethodEvent(QInputMethodEvent* event)
{
    // The editor sees only the finished text, so that the character that it replaces stays in view until then.
    m_preedit = event->preeditString();
    if (!event->commitString().isEmpty() && !m_editor.isReadOnly())
        m_editor.insertPlainText(event->commitString());
    viewport()->update();
}

QVariant ProofView::inputMethodQuery(Qt::InputMethodQuery query) const
{
    return query == Qt::ImCursorRectangle ? toViewport(cursorBox()).toAlignedRect()
                                          : QAbstractScrollArea::inputMethodQuery(query);
}

void ProofView::mousePressEvent(QMouseEvent* event)
{
    const TextView::Cell* cell = cellNear(event->position());
    const QTextCursor cursor = m_editor.textCursor();
    if (cell == nullptr || (event->button() != Qt::LeftButton && cell->start >= cursor.selectionStart() &&
                            cell->end <= cursor.selectionEnd()))
        return;
    m_pressed = cell->start;
    m_editor.setTextCursor(m_editor.cursorOver(*cell));
}

void ProofView::mouseMoveEvent(QMouseEvent* event)
{
    const TextView::Cell* cell = cellNear(event->position());
    if (cell == nullptr || !event->buttons().testFlag(Qt::LeftButton))
        return;
    QTextCursor cursor(m_editor.document());
    cursor.setPosition(cell->start < m_pressed ? m_pressed + 1 : m_pressed);
    cursor.setPosition(cell->start < m_pressed ? cell->start : cell->end, QTextCursor::KeepAnchor);
    m_editor.setTextCursor(cursor);
}

void ProofView::contextMenuEvent(QContextMenuEvent* event)
{
    QContextMenuEvent passed(QContextMenuEvent::Keyboard, {}, event->globalPos());
    QCoreApplication::sendEvent(&m_editor, &passed);
}

} // namespace midashi::widgets

#include "widgets/scan/line_loupe.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {
namespace {

/// The median of the corners and of the middles of the upright edges.
QColor groundColourOf(const QImage& page, const QRect& area)
{
    std::vector<QRgb> colours;
    for (const int x : {area.left(), area.right()})
        for (const int y : {area.top(), area.center().y(), area.bottom()})
            colours.push_back(page.pixel(x, y));
    std::ranges::sort(colours, {}, [](QRgb colour) { return qGray(colour); });
    return colours[colours.size() / 2];
}

} // namespace

LineLoupe::LineLoupe(QWidget* parent) : QWidget(parent)
{
    setAccessibleName(tr("The selected character, enlarged"));
    setFixedHeight(4 * fontMetrics().height());
}

void LineLoupe::showCharacter(const QImage& page, Line line, int character)
{
    m_page = page;
    m_line = std::move(line);
    m_character = character;
    update();
}

QRectF printOf(const Line& line, int character)
{
    constexpr double Margin = 0.12;
    const auto boxAt = [&](int index) { return toQRectF(line.characters[index].box); };
    QRectF box = boxAt(character);
    const bool vertical = isVertical(line.direction);
    const double em = vertical ? box.width() : box.height();
    if (vertical) {
        const double more = std::max(em - box.height(), 0.0) / 2 + Margin * em;
        return box.adjusted(-Margin * em / 2, -more, Margin * em / 2, more);
    }
    for (const int other : {character - 1, character + 1}) {
        if (other < 0 || other >= std::ssize(line.characters))
            continue;
        if (boxAt(other).center().x() < boxAt(character).center().x())
            box.setLeft(
                std::clamp((boxAt(other).right() + box.left()) / 2, box.left() - em, box.left() + box.width() / 3));
        else
            box.setRight(
                std::clamp((boxAt(other).left() + box.right()) / 2, box.right() - box.width() / 3, box.right() + em));
    }
    return box.adjusted(0, -Margin * em, 0, Margin * em);
}

void drawPrint(QPainter& painter, const QRectF& target, const QImage& page, const Line& line, int character)
{
    const QRectF source = printOf(line, character);
    // Only the part that is shown is converted for drawing; a page has many megapixels.
    const QRect part = source.toAlignedRect() & page.rect();
    if (part.isEmpty())
        return;
    // In a vertical line the area reaches into the neighbours, which are painted over with the paper's colour.
    QRectF own = source;
    const QRectF box = toQRectF(line.characters[character].box);
    if (isVertical(line.direction) && character > 0)
        own.setTop(std::clamp((toQRectF(line.characters[character - 1].box).bottom() + box.top()) / 2, source.top(),
                              box.top()));
    if (isVertical(line.direction) && character + 1 < std::ssize(line.characters))
        own.setBottom(std::clamp((toQRectF(line.characters[character + 1].box).top() + box.bottom()) / 2, box.bottom(),
                                 source.bottom()));
    if (own != source)
        painter.fillRect(target, groundColourOf(page, part));
    const double scale = target.height() / source.height();
    painter.drawImage(
        QRectF(target.left(), target.top() + scale * (own.top() - source.top()), target.width(), scale * own.height()),
        page.copy(part), own.translated(-part.topLeft()));
}

double LineLoupe::scale() const
{
    return height() / std::max(sourceOf(m_character).height(), 1.0);
}

QRectF LineLoupe::characterRect() const
{
    if (m_page.isNull())
        return {};
    QRectF target({}, sourceOf(m_character).size() * scale());
    target.moveCenter(QRectF(rect()).center());
    return target;
}

void LineLoupe::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    if (m_page.isNull())
        return drawHint(painter, rect(), tr("The selected character appears here as it is printed."), palette());
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    const QRectF middle = characterRect();
    drawPrint(painter, middle, m_page, m_line, m_character);
    for (const int step : {-1, 1}) {
        const bool leftwards = (step < 0) != (m_line.direction == Direction::RightToLeft);
        QRectF target = middle;
        for (int index = m_character + step;
             index >= 0 && index < std::ssize(m_line.characters) && target.intersects(rect()); index += step) {
            const QSizeF size = sourceOf(index).size() * scale();
            target = {
                {leftwards ? target.left() - size.width() : target.right(), middle.center().y() - size.height() / 2},
                size};
            drawPrint(painter, target, m_page, m_line, index);
            painter.fillRect(target, translucent(palette().color(QPalette::Window), 70));
        }
    }
    QPen pen = penFor(markOf(m_line.characters[m_character]), Theme::of(lightPalette()));
    pen.setWidthF(2.5);
    painter.setPen(pen);
    painter.drawRect(middle.adjusted(1, 1.5, -1, -1.5));
}

} // namespace midashi::widgets

#include "widgets/scan/line_loupe.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QPainter>

namespace midashi::widgets {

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

QRectF LineLoupe::sourceOf(int character) const
{
    constexpr double Margin = 0.12;
    const auto boxAt = [this](int index) { return toQRectF(m_line.characters[index].box); };
    QRectF box = boxAt(character);
    const bool vertical = isVertical(m_line.direction);
    const double em = vertical ? box.width() : box.height();
    if (vertical) {
        const double more = std::max(em - box.height(), 0.0) / 2 + Margin * em;
        return box.adjusted(-Margin * em / 2, -more, Margin * em / 2, more);
    }
    for (const int other : {character - 1, character + 1}) {
        if (other < 0 || other >= std::ssize(m_line.characters))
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
    // Only the part that is shown is converted for drawing; a page has many megapixels.
    const auto draw = [&](const QRectF& target, const QRectF& source) {
        const QRect part = source.toAlignedRect() & m_page.rect();
        if (!part.isEmpty())
            painter.drawImage(target, m_page.copy(part), source.translated(-part.topLeft()));
    };
    draw(middle, sourceOf(m_character));
    for (const int step : {-1, 1}) {
        const bool leftwards = (step < 0) != (m_line.direction == Direction::RightToLeft);
        QRectF target = middle;
        for (int index = m_character + step;
             index >= 0 && index < std::ssize(m_line.characters) && target.intersects(rect()); index += step) {
            const QSizeF size = sourceOf(index).size() * scale();
            target = {
                {leftwards ? target.left() - size.width() : target.right(), middle.center().y() - size.height() / 2},
                size};
            draw(target, sourceOf(index));
            painter.fillRect(target, translucent(palette().color(QPalette::Window), 70));
        }
    }
    QPen pen = penFor(markOf(m_line.characters[m_character]), Theme::of(lightPalette()));
    pen.setWidthF(2.5);
    painter.setPen(pen);
    painter.drawRect(middle.adjusted(1, 1.5, -1, -1.5));
}

} // namespace midashi::widgets

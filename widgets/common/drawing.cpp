#include "widgets/common/drawing.h"

#include <QFontInfo>
#include <QPainter>

namespace midashi::widgets {
namespace {

template <class ColourAt>
QImage patternImage(const ColourAt& colourAt)
{
    QImage image(BitPattern::Side, BitPattern::Side, QImage::Format_RGB32);
    for (int y = 0; y < BitPattern::Side; ++y)
        for (int x = 0; x < BitPattern::Side; ++x)
            image.setPixel(x, y, colourAt(x, y));
    return image;
}

} // namespace

QImage imageOf(const BitPattern& pattern)
{
    return patternImage([&](int x, int y) { return pattern.at(x, y) ? qRgb(0, 0, 0) : qRgb(255, 255, 255); });
}

const std::array<QColor, 4>& overlapColours()
{
    static const std::array<QColor, 4> colours = {QColor(0x202124), QColor(0xE8590C), QColor(0x74B4F5),
                                                  QColor(Qt::white)};
    return colours;
}

QImage overlapImage(const BitPattern& input, const BitPattern& reference)
{
    return patternImage(
        [&](int x, int y) { return overlapColours()[(input.at(x, y) ? 0 : 1) + (reference.at(x, y) ? 0 : 2)].rgb(); });
}

void drawPixels(QPainter& painter, const QRect& target, const QImage& image, const QPalette& palette)
{
    painter.save();
    painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::Antialiasing, false);
    painter.drawImage(target, image);
    painter.setPen(Theme::of(palette).muted);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(target.adjusted(-1, -1, 0, 0));
    painter.restore();
}

void drawFitted(QPainter& painter, const QRect& frame, const QImage& image)
{
    if (image.isNull())
        return;
    QRect target({}, image.size().scaled(frame.size(), Qt::KeepAspectRatio));
    target.moveCenter(frame.center());
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(target, image);
}

void drawHint(QPainter& painter, const QRect& area, const QString& text, const QPalette& palette)
{
    painter.setPen(Theme::of(palette).muted);
    painter.drawText(area.adjusted(8, 4, -8, -4), Qt::AlignCenter | Qt::TextWordWrap, text);
}

Mark markOf(const Character& character)
{
    if (character.confirmed)
        return Mark::Confirmed;
    return character.isDoubtful() ? Mark::Doubtful : Mark::Machine;
}

QPen penFor(Mark mark, const Theme& theme)
{
    if (mark == Mark::Doubtful)
        return {theme.doubtful, 2.2, Qt::DashLine};
    return mark == Mark::Confirmed ? QPen(theme.confirmed, 2.6) : QPen(theme.machine, 1.2);
}

QFont scaledFont(QFont font, double factor)
{
    font.setPointSizeF(QFontInfo(font).pointSizeF() * factor);
    return font;
}

} // namespace midashi::widgets

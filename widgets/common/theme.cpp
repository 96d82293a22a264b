#include "widgets/common/theme.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QSvgRenderer>

namespace midashi::widgets {
namespace {

class ThemedIconEngine : public QIconEngine {
public:
    explicit ThemedIconEngine(QString name) : m_name(std::move(name)) {}

    QIconEngine* clone() const override { return new ThemedIconEngine(m_name); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        QSvgRenderer(QStringLiteral(":/icons/actions.svg")).render(&painter, m_name, picture.rect());
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(picture.rect(),
                         QGuiApplication::palette().color(
                             mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText));
        return picture;
    }

private:
    QString m_name;
};

QPalette paletteFrom(const QColor& window, const QColor& base, const QColor& text, const QColor& faint)
{
    QPalette palette(window, window);
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, base);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    palette.setColor(QPalette::PlaceholderText, faint);
    palette.setColor(QPalette::Highlight, QColor(0x2468C4));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

} // namespace

Theme Theme::of(const QPalette& palette)
{
    if (palette.color(QPalette::Base).lightness() < 128)
        return {0x62A8F5, 0xFFA726, 0x3CC79A, 0xFF6E6E, 0xC596F0, 0x9AA0A8, 0x3C4046};
    return {0x1F6FD0, 0xD96A00, 0x00875F, 0xD0263A, 0x8344C0, 0x666C75, 0xDDE0E4};
}

QColor translucent(QColor colour, int alpha)
{
    colour.setAlpha(alpha);
    return colour;
}

QPalette lightPalette()
{
    return paletteFrom(0xF1F2F4, Qt::white, 0x1C1E21, 0x8C9198);
}

QPalette darkPalette()
{
    return paletteFrom(0x2F3236, 0x1F2124, 0xE8EAED, 0x80858C);
}

QIcon themedIcon(const QString& name)
{
    return QIcon(new ThemedIconEngine(name));
}

} // namespace midashi::widgets

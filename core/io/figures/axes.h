#pragma once

// What the figures are drawn with.

#include <QPainter>

namespace midashi {

/// Those of the window's light palette.
namespace ink {
inline constexpr QRgb Curve = 0x1F6FD0;
inline constexpr QRgb PaleCurve = 0xB9D2F0;
inline constexpr QRgb Lower = 0x00875F;
inline constexpr QRgb Loop = 0x8344C0;
inline constexpr QRgb Threshold = 0xD0263A;
inline constexpr QRgb Unchosen = 0xD96A00;
inline constexpr QRgb Muted = 0x666C75;
inline constexpr QRgb Shade = 0xE8EEF7;
} // namespace ink

QFont figureFont();

/// As outlines, since QPdfWriter stores some kanji as radicals, and an SVG's reader may lack the font. `anchor` says
/// which side of the text lies at the point.
void drawLabel(QPainter& painter, QPointF point, const QString& text, Qt::Alignment anchor, int pixelSize = 0);

/// Colours with their meanings, in a row from this point.
void drawKeys(QPainter& painter, QPointF start, const QList<std::pair<QRgb, QString>>& keys);

/// A plot that shares its position axis with a picture. Values rise upward, or to the right where positions run down.
struct Axes {
    QRectF box;
    Qt::Orientation positions = Qt::Horizontal;
    /// The picture's length, in its pixels.
    double length = 1;
    double highest = 1;

    QPointF at(double position, double value) const;
    /// The frame, the ticks with their numbers, and the names of both axes.
    void draw(QPainter& painter, const QString& valueName) const;
};

} // namespace midashi

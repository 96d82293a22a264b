#pragma once

// Drawing helpers shared by several views.

#include "core/document/line.h"
#include "core/image/bit_pattern.h"
#include "widgets/common/theme.h"

#include <QImage>

class QPainter;

namespace midashi::widgets {

QImage imageOf(const BitPattern& pattern);

/// The colours of a, b, c and e.
const std::array<QColor, 4>& overlapColours();
/// Each pixel coloured by whether it counts towards a, b, c or e.
QImage overlapImage(const BitPattern& input, const BitPattern& reference);

/// Draws a small image with square pixels and a thin frame.
void drawPixels(QPainter& painter, const QRect& target, const QImage& image, const QPalette& palette);

/// Scaled to fit, and centred in the frame.
void drawFitted(QPainter& painter, const QRect& frame, const QImage& image);

/// Draws the placeholder text of an empty view.
void drawHint(QPainter& painter, const QRect& area, const QString& text, const QPalette& palette);

enum class Mark { Machine, Doubtful, Confirmed };

Mark markOf(const Character& character);
/// Marks differ in their line as well as their colour: thin, dashed and thick.
QPen penFor(Mark mark, const Theme& theme);

QFont scaledFont(QFont font, double factor);

} // namespace midashi::widgets

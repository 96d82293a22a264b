#pragma once

#include <QIcon>
#include <QPalette>

namespace midashi::widgets {

/// The colours that carry meaning, distinguishable with any colour vision and on light or dark palettes.
struct Theme {
    QColor machine;
    QColor doubtful;
    QColor confirmed;
    QColor threshold;
    QColor region;
    /// For comparison curves and captions.
    QColor muted;
    QColor grid;

    static Theme of(const QPalette& palette);
};

QColor translucent(QColor colour, int alpha);

QPalette lightPalette();
QPalette darkPalette();

/// An icon from the resources, in the palette's text colour at whatever size and scale it is drawn.
QIcon themedIcon(const QString& name);

} // namespace midashi::widgets

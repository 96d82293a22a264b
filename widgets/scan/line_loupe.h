#pragma once

#include "core/document/line.h"

#include <QImage>
#include <QWidget>

namespace midashi::widgets {

/// One character magnified, between its neighbours. They are laid out left to right, even for a vertical line.
class LineLoupe : public QWidget {
    Q_OBJECT

public:
    explicit LineLoupe(QWidget* parent = nullptr);

    /// A null page clears the view.
    void showCharacter(const QImage& page, Line line, int character);
    /// Where the character is drawn; empty if there is none.
    QRectF characterRect() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// The source area for a character: its box plus the background up to its neighbours.
    QRectF sourceOf(int character) const;
    double scale() const;

    QImage m_page;
    Line m_line;
    int m_character = 0;
};

} // namespace midashi::widgets

#pragma once

#include "core/document/line.h"

#include <QImage>
#include <QWidget>

namespace midashi::widgets {

/// The area that shows a character: its box, and the background up to its neighbours.
QRectF printOf(const Line& line, int character);
void drawPrint(QPainter& painter, const QRectF& target, const QImage& page, const Line& line, int character);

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
    QRectF sourceOf(int character) const { return printOf(m_line, character); }
    double scale() const;

    QImage m_page;
    Line m_line;
    int m_character = 0;
};

} // namespace midashi::widgets

#pragma once

#include "core/document/line.h"

#include <QImage>
#include <QWidget>

namespace midashi::widgets {

/// One character large, between its neighbours. They stand side by side as in the text, also from a vertical line.
class LineLoupe : public QWidget {
    Q_OBJECT

public:
    explicit LineLoupe(QWidget* parent = nullptr);

    /// A null page for nothing.
    void showCharacter(const QImage& page, Line line, int character);
    /// Where the character is drawn; empty if there is none.
    QRectF characterRect() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// What is shown for a character: its box with the paper around it, up to its neighbours.
    QRectF sourceOf(int character) const;
    double scale() const;

    QImage m_page;
    Line m_line;
    int m_character = 0;
};

} // namespace midashi::widgets

#pragma once

#include "core/document/line.h"

#include <QWidget>

class QToolButton;

namespace midashi::widgets {

/// A character's other readings as a row of buttons, each with the number key that picks it.
class AlternativeButtons : public QWidget {
    Q_OBJECT

public:
    explicit AlternativeButtons(QWidget* parent = nullptr);

    /// Null for none.
    void setCharacter(const Character* character);

signals:
    /// From 0.
    void picked(int index);

private:
    QList<QToolButton*> m_buttons;
};

} // namespace midashi::widgets

#pragma once

#include "core/document/line.h"

#include <QTreeWidget>

namespace midashi::widgets {

/// How many alternatives the number keys select. None on a digit, where the keys type instead.
int keyedAlternatives(const Character& character);

/// A character's reading and its alternatives, each with its network, Sc and context scores.
class ReadingsTable : public QTreeWidget {
    Q_OBJECT

public:
    explicit ReadingsTable(QWidget* parent = nullptr);

    /// Null for none.
    void setCharacter(const Character* character);

signals:
    /// From 0.
    void alternativePicked(int index);

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace midashi::widgets

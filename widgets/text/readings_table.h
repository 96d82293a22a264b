#pragma once

#include "core/document/line.h"

#include <QTreeWidget>

namespace midashi::widgets {

/// How many alternatives the number keys pick. Over a digit they pick none, but type.
int keyedAlternatives(const Character& character);

/// A character's reading and its alternatives, with what the network, Sc and the context said about each.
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

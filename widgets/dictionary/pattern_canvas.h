#pragma once

#include "core/image/bit_pattern.h"

#include <QWidget>

#include <optional>

namespace midashi::widgets {

/// A 32×32 pattern, enlarged. If editable, a drag paints in the inverse of the colour where it began.
class PatternCanvas : public QWidget {
    Q_OBJECT

public:
    explicit PatternCanvas(int cellSide, QWidget* parent = nullptr);

    void setPattern(const std::optional<BitPattern>& pattern);
    const std::optional<BitPattern>& pattern() const { return m_pattern; }
    void setEditable(bool editable);

signals:
    /// Emitted once per drag.
    void edited(const midashi::BitPattern& pattern);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QPoint cellAt(QPointF position) const;

    int m_cellSide;
    std::optional<BitPattern> m_pattern;
    bool m_editable = false;
    std::optional<bool> m_ink;
    QPointF m_last;
};

} // namespace midashi::widgets

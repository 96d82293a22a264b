#pragma once

#include "core/structure/structure.h"
#include "widgets/common/image_view.h"

namespace midashi::widgets {

/// L(x, y; t) with ridges over it: those of this scale with its ravines, or those of all scales that were kept.
class RidgeView : public ImageView {
    Q_OBJECT

public:
    enum class Overlay { ThisScale, ByScale, ByStrength };

    explicit RidgeView(QWidget* parent = nullptr);

    /// Null for none.
    void setStructure(std::shared_ptr<const Structure> structure);
    void setSlice(const ScaleSlice& slice);
    void setOverlay(Overlay overlay);
    /// Shows this stage instead of the ridges; pass nothing to show the ridges again.
    void showStage(std::optional<std::size_t> stage);

signals:
    void pointed(QPoint pixel);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void compose();
    void paintLegend(QPainter& painter) const;

    std::shared_ptr<const Structure> m_structure;
    ScaleSlice m_slice;
    Overlay m_overlay = Overlay::ThisScale;
    /// The values at the two ends of the colour ramp.
    std::pair<double, double> m_range;
    std::optional<std::size_t> m_stage;
    QPointF m_grabbed;
};

} // namespace midashi::widgets

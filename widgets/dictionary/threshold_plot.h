#pragma once

#include "core/dictionary/pattern.h"

#include <QWidget>

#include <optional>

namespace midashi::widgets {

/// Fig. 6 of the 1998 paper: a pattern's own |Sc| and its threshold against the number of black pixels.
class ThresholdPlot : public QWidget {
    Q_OBJECT

public:
    struct Curves {
        std::array<float, Thresholds::Count> own;
        Thresholds thresholds;
    };

    explicit ThresholdPlot(QWidget* parent = nullptr);

    void setCurves(const std::optional<Curves>& curves);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Curves> m_curves;
};

} // namespace midashi::widgets

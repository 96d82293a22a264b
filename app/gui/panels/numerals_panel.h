#pragma once

#include "app/gui/workbench.h"

#include <QWidget>

namespace midashi::gui {

/// How the current region's numerals were cut and chosen, with the means to overrule both.
class NumeralsPanel : public QWidget {
    Q_OBJECT

public:
    explicit NumeralsPanel(Workbench& bench, QWidget* parent = nullptr);

private:
    void guide(const std::function<void(NumeralGuidance&)>& change);

    Workbench& m_bench;
    /// What the picture shows, so that a new reading of the same field keeps the zoom.
    std::pair<int, cv::Rect> m_shown;
};

} // namespace midashi::gui

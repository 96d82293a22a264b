#pragma once

#include "app/gui/workbench.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QSlider;

namespace midashi::widgets {
class RidgeView;
class StrengthPlot;
} // namespace midashi::widgets

namespace midashi::gui {

/// The current region in scale space, and the stages by which its structure is extracted.
class RidgesPanel : public QWidget {
    Q_OBJECT

public:
    explicit RidgesPanel(Workbench& bench, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QLayout* createControls();
    QLayout* createStrip();
    void showStages(const QList<QImage>& thumbnails);
    void saveStage();
    void followDocument();

    Workbench& m_bench;
    widgets::RidgeView* m_view;
    widgets::StrengthPlot* m_strengths;
    QSlider* m_theta;
    QLabel* m_thetaValue;
    QListWidget* m_stages;
};

} // namespace midashi::gui

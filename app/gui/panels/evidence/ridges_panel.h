#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/ridge_explorer.h"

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
    RidgesPanel(Document& document, Editing& editing, RidgeExplorer& explorer, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QLayout* createControls();
    QLayout* createStrip();
    void showStages(const QList<QImage>& thumbnails);
    void saveStage();
    void followDocument();

    Document& m_document;
    Editing& m_editing;
    RidgeExplorer& m_explorer;
    widgets::RidgeView* m_view;
    widgets::StrengthPlot* m_strengths;
    QSlider* m_theta;
    QLabel* m_thetaValue;
    QListWidget* m_stages;
};

} // namespace midashi::gui

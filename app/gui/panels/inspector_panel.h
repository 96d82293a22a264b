#pragma once

#include "app/gui/workbench.h"
#include "widgets/window_inspector.h"

#include <QStackedWidget>

namespace midashi::gui {

/// The evidence for the window pointed at and the character selected; or, while there is one, the crop being taught.
class InspectorPanel : public QStackedWidget {
    Q_OBJECT

public:
    explicit InspectorPanel(Workbench& bench, QWidget* parent = nullptr);

    widgets::WindowInspector& windowInspector() const { return *m_window; }

private:
    widgets::WindowInspector* m_window;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/workbench.h"
#include "widgets/line_loupe.h"
#include "widgets/text_view.h"

class QLabel;

namespace midashi::gui {

/// The current scan's text, with the selected character as it is printed, and a reminder of the review keys.
class TextPanel : public QWidget {
    Q_OBJECT

public:
    explicit TextPanel(Workbench& bench, QWidget* parent = nullptr);

private:
    void followDocument();
    void showPrint();

    Workbench& m_bench;
    widgets::LineLoupe* m_loupe;
    QLabel* m_class;
    widgets::TextView* m_text;
};

} // namespace midashi::gui

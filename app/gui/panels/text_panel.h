#pragma once

#include "app/gui/workbench.h"
#include "widgets/text_view.h"

class QLabel;
class QLineEdit;

namespace midashi::gui {

/// The current scan's text, with the find bar and a reminder of the review keys.
class TextPanel : public QWidget {
    Q_OBJECT

public:
    explicit TextPanel(Workbench& bench, QWidget* parent = nullptr);

    void startFind();
    void findNext(bool backwards);
    /// Returns whether the find bar was open.
    bool closeFind();

private:
    void followDocument();

    Workbench& m_bench;
    QLineEdit* m_find;
    QLabel* m_class;
    widgets::TextView* m_text;
};

} // namespace midashi::gui

#pragma once

#include <QMenu>

class QMenuBar;

namespace midashi::gui {

class HelpMenu : public QMenu {
    Q_OBJECT

public:
    explicit HelpMenu(QMenuBar* bar);

private:
    /// Made from the menus themselves, so it cannot go out of date.
    void listShortcuts(const QMenuBar& bar);
};

} // namespace midashi::gui

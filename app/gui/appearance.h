#pragma once

#include <QCoreApplication>

class QMenu;

namespace midashi::gui {

/// The palette and the language, which are remembered between runs.
class Appearance {
    Q_DECLARE_TR_FUNCTIONS(midashi::gui::Appearance)

public:
    /// Once, before any window is made.
    static void setUp();
    static void addMenus(QMenu* parent);
};

} // namespace midashi::gui

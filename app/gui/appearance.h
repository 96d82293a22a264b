#pragma once

#include <QCoreApplication>

class QMenu;

namespace midashi::gui {

/// The palette and the language, which are remembered between runs.
class Appearance {
    Q_DECLARE_TR_FUNCTIONS(midashi::gui::Appearance)

public:
    /// Call once, before any window is created.
    static void setUp();
    static void addMenus(QMenu* parent);
};

} // namespace midashi::gui

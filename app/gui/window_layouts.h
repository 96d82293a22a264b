#pragma once

#include "app/gui/model/document.h"

class QDockWidget;
class QMainWindow;

namespace midashi::gui {

/// Chooses between the window's two layouts. Inspect has the plots and the inspector, and is for crops. Proofread has
/// the scan and the text equally wide, and is for pages. The user's choice is remembered for each kind of scan.
class WindowLayouts : public QObject {
    Q_OBJECT

public:
    WindowLayouts(const Document& document, QMainWindow& window, QDockWidget& text, QDockWidget& inspector);

    bool isInspecting() const { return m_inspects.at(m_showsPage ? 1 : 0); }
    void setInspecting(bool inspecting);
    /// While a crop is being taught, which needs the inspector in either layout.
    void setTeaching(bool teaching);
    /// While the window shows no scan and no docks.
    void setSuspended(bool suspended);
    void apply();

signals:
    void applied(bool inspecting);

private:
    void followDocument();
    void resizeDocks();

    const Document& m_document;
    QMainWindow& m_window;
    QDockWidget& m_text;
    QDockWidget& m_inspector;
    /// For crops, and for pages.
    std::array<bool, 2> m_inspects{};
    bool m_showsPage = false;
    bool m_teaching = false;
    bool m_suspended = false;
    /// The text's width is set only when the layout changes, so that the user's own stays.
    bool m_sizedForInspecting = true;
};

} // namespace midashi::gui

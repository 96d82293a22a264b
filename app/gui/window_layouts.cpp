#include "app/gui/window_layouts.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QSettings>
#include <QTimer>

namespace midashi::gui {
namespace {

constexpr std::array InspectKeys = {"window/inspectsCrops", "window/inspectsPages"};
constexpr int InspectingTextWidth = 356;

} // namespace

WindowLayouts::WindowLayouts(const Document& document, QMainWindow& window, QDockWidget& text, QDockWidget& inspector)
    : QObject(&window), m_document(document), m_window(window), m_text(text), m_inspector(inspector)
{
    const QSettings settings;
    m_inspects = {settings.value(InspectKeys[0], true).toBool(), settings.value(InspectKeys[1], false).toBool()};
    window.resizeDocks({&text}, {InspectingTextWidth}, Qt::Horizontal);
    connect(&document, &Document::currentChanged, this, &WindowLayouts::followDocument);
}

void WindowLayouts::setInspecting(bool inspecting)
{
    m_inspects.at(m_showsPage ? 1 : 0) = inspecting;
    QSettings().setValue(InspectKeys.at(m_showsPage ? 1 : 0), inspecting);
    apply();
}

void WindowLayouts::setTeaching(bool teaching)
{
    m_teaching = teaching;
    apply();
}

void WindowLayouts::setSuspended(bool suspended)
{
    if (std::exchange(m_suspended, suspended) != suspended)
        apply();
}

void WindowLayouts::followDocument()
{
    const SharedScan scan = m_document.currentScan();
    // Until it is read nobody knows what it is, and the next scan is most likely of the same kind.
    if (!scan || std::ranges::all_of(scan->regions, [](const Region& region) { return region.lines.empty(); }))
        return;
    const bool page =
        std::ranges::any_of(scan->regions, [](const Region& region) { return region.isLaidOut() && !region.filing; });
    if (std::exchange(m_showsPage, page) != page)
        apply();
}

void WindowLayouts::apply()
{
    if (m_suspended)
        return;
    m_inspector.setVisible(isInspecting() || m_teaching);
    emit applied(isInspecting());
    // The docks take their sizes only once the window has laid them out.
    QTimer::singleShot(0, this, &WindowLayouts::resizeDocks);
}

void WindowLayouts::resizeDocks()
{
    // A page has more text than a headline, and less evidence to show.
    m_window.resizeDocks({&m_text, &m_inspector},
                         m_teaching    ? QList{200, 460}
                         : m_showsPage ? QList{420, 240}
                                       : QList{260, 400},
                         Qt::Vertical);
    const int both = m_window.centralWidget()->width() + m_text.width();
    if (std::exchange(m_sizedForInspecting, isInspecting()) != isInspecting())
        m_window.resizeDocks({&m_text}, {isInspecting() ? InspectingTextWidth : both / 2}, Qt::Horizontal);
}

} // namespace midashi::gui

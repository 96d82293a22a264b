#include "app/gui/panels/inspector_panel.h"

#include "app/gui/panels/teach_panel.h"
#include "widgets/readings_table.h"

#include <QVBoxLayout>

namespace midashi::gui {

InspectorPanel::InspectorPanel(Workbench& bench, QWidget* parent)
    : QStackedWidget(parent), m_window(new widgets::WindowInspector)
{
    auto* evidence = new QWidget;
    auto* readings = new widgets::ReadingsTable;
    auto* layout = new QVBoxLayout(evidence);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->addWidget(readings, 1);
    layout->addWidget(m_window);
    auto* teaching = new TeachPanel(bench);
    addWidget(evidence);
    addWidget(teaching);

    connect(&bench.document, &Document::currentChanged, this, [this, &bench, readings] {
        readings->setCharacter(bench.document.currentCharacter());
        m_window->setVisible(bench.document.showsPlots());
    });
    connect(readings, &widgets::ReadingsTable::alternativePicked, &bench.editing, &Editing::pickAlternative);
    connect(&bench.teacher, &Teacher::cropChanged, this,
            [this, &bench, evidence, teaching] { setCurrentWidget(bench.teacher.crop() ? teaching : evidence); });
}

} // namespace midashi::gui

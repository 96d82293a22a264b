#include "app/gui/panels/evidence/inspector_panel.h"

#include "app/gui/panels/dictionary/teach_panel.h"
#include "widgets/text/readings_table.h"

#include <QVBoxLayout>

namespace midashi::gui {

InspectorPanel::InspectorPanel(Document& document, Editing& editing, DictionaryManager& dictionaries, Teacher& teacher,
                               QWidget* parent)
    : QStackedWidget(parent), m_window(new widgets::WindowInspector)
{
    auto* evidence = new QWidget;
    auto* readings = new widgets::ReadingsTable;
    auto* layout = new QVBoxLayout(evidence);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->addWidget(readings, 1);
    layout->addWidget(m_window);
    auto* teaching = new TeachPanel(dictionaries, teacher);
    addWidget(evidence);
    addWidget(teaching);

    connect(&document, &Document::currentChanged, this, [this, &document, readings] {
        readings->setCharacter(document.currentCharacter());
        m_window->setVisible(document.showsPlots());
    });
    connect(readings, &widgets::ReadingsTable::alternativePicked, &editing, &Editing::pickAlternative);
    connect(&teacher, &Teacher::cropChanged, this,
            [this, &teacher, evidence, teaching] { setCurrentWidget(teacher.crop() ? teaching : evidence); });
}

} // namespace midashi::gui

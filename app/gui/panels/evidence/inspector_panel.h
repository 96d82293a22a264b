#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/teacher.h"
#include "widgets/evidence/window_inspector.h"

#include <QStackedWidget>

namespace midashi::gui {

/// The scores for the window under the pointer and the selected character, or the crop being taught if there is one.
class InspectorPanel : public QStackedWidget {
    Q_OBJECT

public:
    InspectorPanel(Document& document, Editing& editing, DictionaryManager& dictionaries, Teacher& teacher,
                   QWidget* parent = nullptr);

    widgets::WindowInspector& windowInspector() const { return *m_window; }

private:
    widgets::WindowInspector* m_window;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/panels/choices.h"
#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/teacher.h"
#include "widgets/dictionary/pattern_canvas.h"

class QLineEdit;
class QPushButton;

namespace midashi::gui {

/// The crop being taught: its pattern, its label and where it goes. Arrow keys nudge it and Enter teaches it.
class TeachPanel : public QWidget {
    Q_OBJECT

public:
    TeachPanel(DictionaryManager& dictionaries, Teacher& teacher, QWidget* parent = nullptr);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void followCrop();
    void updateButton();

    Teacher& m_teacher;
    widgets::PatternCanvas* m_pattern;
    QLineEdit* m_label;
    UsageChoice* m_usage;
    QPushButton* m_teach;
};

} // namespace midashi::gui

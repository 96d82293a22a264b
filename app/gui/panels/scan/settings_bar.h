#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/reading_service.h"

#include <QToolBar>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace midashi::gui {

/// The engine, and the current region's mode, role, direction, binarisation level and window width.
class SettingsBar : public QToolBar {
    Q_OBJECT

public:
    SettingsBar(Document& document, Editing& editing, ReadingService& reading, QWidget* parent = nullptr);

    /// The settings that concern the plots and crops are shown only with them.
    void setInspecting(bool inspecting);

signals:
    /// Signals that focus should leave the bar, or the next digit typed would change the choice again.
    void chosen();

private:
    QComboBox* addChoice(const char* name, const QString& label, const QString& tip, const QStringList& items);
    QSpinBox* addNumber(const char* name, const QString& label, const QString& tip, int most,
                        std::function<int()> automatic);
    void addLabelled(QWidget* control, const char* name, const QString& label, const QString& tip);
    void showControl(const QWidget* control, bool shown);
    void followDocument();
    void apply();

    Document& m_document;
    Editing& m_editing;
    QComboBox* m_mode;
    QComboBox* m_role;
    QComboBox* m_direction;
    QComboBox* m_engine;
    QSpinBox* m_level;
    QSpinBox* m_window;
    QCheckBox* m_structure;
    /// The tool bar's entries for each control and its label.
    QMultiHash<const QWidget*, QAction*> m_entries;
    bool m_inspecting = true;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/services/job_queue.h"
#include "core/dictionary/font_patterns.h"
#include "core/dictionary/installed_fonts.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace midashi::gui {

/// Asks which installed font to render, and which characters.
class FontDialog : public QDialog {
    Q_OBJECT

public:
    explicit FontDialog(QWidget* parent = nullptr);

    FontOptions fontOptions() const;
    /// Empty for all that the built-in dictionary has.
    std::u32string characters() const;

private:
    void preview();

    QComboBox* m_font;
    QLineEdit* m_style;
    QPlainTextEdit* m_characters;
    QLabel* m_preview;
    std::vector<InstalledFont> m_fonts;
    JobQueue m_jobs;
};

} // namespace midashi::gui

#pragma once

#include "app/gui/model/editing.h"

#include <QFrame>

namespace midashi::gui {

/// Shown while a box that was not read is selected: read it, type it, or dismiss it. It takes the keyboard meanwhile,
/// so that no key changes the text.
class UnreadBar : public QFrame {
    Q_OBJECT

public:
    /// The keyboard goes back to `text` afterwards.
    UnreadBar(Document& document, Editing& editing, QWidget& text, QWidget* parent = nullptr);

protected:
    bool focusNextPrevChild(bool next) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void followDocument();

    Document& m_document;
    Editing& m_editing;
    QWidget& m_text;
};

} // namespace midashi::gui

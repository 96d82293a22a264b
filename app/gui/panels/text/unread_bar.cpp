#include "app/gui/panels/text/unread_bar.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace midashi::gui {

UnreadBar::UnreadBar(Document& document, Editing& editing, QWidget& text, QWidget* parent)
    : QFrame(parent), m_document(document), m_editing(editing), m_text(text)
{
    setObjectName("unreadBar");
    setAccessibleName(tr("Text that was not read"));
    setFrameShape(StyledPanel);
    setFocusPolicy(Qt::StrongFocus);
    auto* message = new QLabel(tr("This looks like text, and was not read."));
    message->setWordWrap(true);
    auto* layout = new QGridLayout(this);
    layout->addWidget(message, 0, 0, 1, 3);
    int column = 0;
    for (const auto& [label, command] :
         {std::pair(tr("Read (Enter)"), &Editing::readUnread), std::pair(tr("Type (Space)"), &Editing::typeUnread),
          std::pair(tr("Dismiss (Del)"), &Editing::deleteSelection)}) {
        auto* button = new QPushButton(label);
        button->setFocusPolicy(Qt::NoFocus);
        layout->addWidget(button, 1, column++);
        connect(button, &QPushButton::clicked, &editing, command);
    }
    connect(&document, &Document::currentChanged, this, &UnreadBar::followDocument);
    hide();
}

void UnreadBar::followDocument()
{
    const bool wanted = m_document.selectedUnread().has_value();
    if (!wanted && hasFocus())
        m_text.setFocus();
    setVisible(wanted);
    if (wanted)
        setFocus();
}

bool UnreadBar::focusNextPrevChild(bool next)
{
    m_editing.goToDoubtful(!next);
    return true;
}

void UnreadBar::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        m_editing.readUnread();
    else if (event->key() == Qt::Key_Space)
        m_editing.typeUnread();
    else
        QFrame::keyPressEvent(event);
}

} // namespace midashi::gui

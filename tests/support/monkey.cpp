#include "tests/support/monkey.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QAbstractSlider>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QLineEdit>
#include <QMessageBox>
#include <QTabBar>
#include <QWindow>

namespace midashi::test {
namespace {

/// The window's commands that stay within the project and the program. A new command belongs here.
constexpr std::array Commands = {"undo",
                                 "undo",
                                 "redo",
                                 "copy-scan",
                                 "delete",
                                 "pointer",
                                 "pointer",
                                 "region",
                                 "box",
                                 "teach",
                                 "earlier",
                                 "later",
                                 "turn-left",
                                 "turn-right",
                                 "find-next",
                                 "find-previous",
                                 "zoom-in",
                                 "zoom-out",
                                 "fit",
                                 "next-scan",
                                 "next-scan",
                                 "previous-scan",
                                 "switch-tab",
                                 "by-character",
                                 "evidence",
                                 "read-region",
                                 "read",
                                 "read-all",
                                 "spread-mode",
                                 "find-headlines",
                                 "stop",
                                 "doubt",
                                 "previous-doubt",
                                 "confirm-line",
                                 "confirm",
                                 "save",
                                 "teach-character",
                                 "teach-line",
                                 "read-selected",
                                 "confirm-selected",
                                 "remove-selected",
                                 "start-article",
                                 "join-article",
                                 "split-block",
                                 "join-block",
                                 "kind-heading",
                                 "kind-paragraph",
                                 "kind-caption",
                                 "kind-page-number",
                                 "block-earlier",
                                 "block-later",
                                 "article-earlier",
                                 "article-later",
                                 "ignore-block",
                                 "ignore-everywhere",
                                 "split-column",
                                 "split-row",
                                 "join-columns",
                                 "join-rows",
                                 "merge-across",
                                 "merge-down",
                                 "split-cell",
                                 "reading-order",
                                 "text-plain",
                                 "text-vertical",
                                 "text-under-print",
                                 "new-kanji",
                                 "large-plots"};

constexpr std::array Keys = {Qt::Key_Left,   Qt::Key_Right,  Qt::Key_Up,       Qt::Key_Down,      Qt::Key_Home,
                             Qt::Key_End,    Qt::Key_PageUp, Qt::Key_PageDown, Qt::Key_Backspace, Qt::Key_Backspace,
                             Qt::Key_Delete, Qt::Key_Return, Qt::Key_Tab,      Qt::Key_Space,     Qt::Key_1,
                             Qt::Key_2,      Qt::Key_Escape};

constexpr std::array Texts = {"の", "新", "駅が", "市", "a", "12", "𠮷", "<b>", " "};

bool takesClicks(const QWidget* widget)
{
    const auto* area = qobject_cast<const QAbstractScrollArea*>(widget->parentWidget());
    return qobject_cast<const QAbstractButton*>(widget) != nullptr || qobject_cast<const QTabBar*>(widget) != nullptr ||
           qobject_cast<const QComboBox*>(widget) != nullptr || qobject_cast<const QLineEdit*>(widget) != nullptr ||
           qobject_cast<const QAbstractSlider*>(widget) != nullptr ||
           qobject_cast<const QAbstractSpinBox*>(widget) != nullptr ||
           (area != nullptr && area->viewport() == widget) ||
           QByteArray(widget->metaObject()->className()).startsWith("midashi::widgets");
}

} // namespace

Monkey::Monkey(Driver& driver, unsigned seed, bool hurried) : m_driver(driver), m_random(seed), m_hurried(hurried)
{
    QObject::connect(&m_dialogWatch, &QTimer::timeout, &m_dialogWatch, [this] { dismissDialogs(); });
    m_dialogWatch.start(10);
}

void Monkey::act()
{
    constexpr std::array Actions = {
        &Monkey::runCommand, &Monkey::runCommand, &Monkey::runCommand, &Monkey::pressKey,    &Monkey::pressKey,
        &Monkey::pressKey,   &Monkey::typeText,   &Monkey::typeText,   &Monkey::clickWidget, &Monkey::clickWidget,
        &Monkey::dragOnScan, &Monkey::dragOnScan, &Monkey::search};
    (this->*oneOf(Actions))();
    if (!m_hurried || below(25) == 0)
        m_driver.settle();
    else
        QTest::qWait(below(4));
}

void Monkey::note(const QString& action)
{
    constexpr qsizetype MostNoted = 30;
    m_history = m_history.last(std::min(m_history.size(), MostNoted)) << action;
}

QPoint Monkey::pointIn(const QWidget& widget)
{
    return {below(std::max(widget.width(), 1)), below(std::max(widget.height(), 1))};
}

QWidget* Monkey::visibleWidget()
{
    QList<QWidget*> widgets = m_driver.window.findChildren<QWidget*>();
    widgets.removeIf([this](const QWidget* widget) {
        // A dock's own buttons would take it out of the window.
        return !widget->isVisible() || !widget->isEnabled() || widget->window() != &m_driver.window ||
               qobject_cast<QDockWidget*>(widget->parentWidget()) != nullptr || !takesClicks(widget);
    });
    return oneOf(widgets);
}

void Monkey::runCommand()
{
    const char* name = oneOf(Commands);
    note(QString::fromLatin1(name));
    if (auto& action = m_driver.find<QAction>(name); action.isEnabled())
        action.trigger();
}

void Monkey::pressKey()
{
    const Qt::Key key = oneOf(Keys);
    const Qt::KeyboardModifier modifier = below(4) == 0 ? Qt::ShiftModifier : Qt::NoModifier;
    note("key " + QKeySequence(modifier | key).toString());
    QTest::keyClick(m_driver.window.windowHandle(), key, modifier);
}

void Monkey::typeText()
{
    if (below(2) == 0)
        m_driver.find<widgets::TextView>().setFocus();
    QInputMethodEvent typed;
    typed.setCommitString(QString::fromUtf8(oneOf(Texts)));
    note("type " + typed.commitString());
    if (QWidget* focus = m_driver.window.focusWidget(); focus != nullptr && focus->isEnabled())
        QCoreApplication::sendEvent(focus, &typed);
}

void Monkey::clickWidget()
{
    QWidget* widget = visibleWidget();
    note(QString("click %1 %2").arg(widget->metaObject()->className(), widget->objectName()));
    auto* choice = qobject_cast<QComboBox*>(widget);
    // The last engine takes a second a line, and so longer for a page than a test waits.
    const bool beforeSlowEngine = choice != nullptr && choice->objectName() == "engine" && choice->currentIndex() > 0;
    if (choice != nullptr)
        QTest::keyClick(choice, below(2) == 0 && !beforeSlowEngine ? Qt::Key_Down : Qt::Key_Up);
    else if (below(5) == 0)
        QTest::mouseDClick(widget, Qt::LeftButton, {}, pointIn(*widget));
    else
        QTest::mouseClick(widget, Qt::LeftButton, below(6) == 0 ? Qt::ControlModifier : Qt::NoModifier,
                          pointIn(*widget));
}

void Monkey::dragOnScan()
{
    auto& view = m_driver.find<widgets::ScanView>();
    if (!view.isVisible())
        return QTest::keyClick(m_driver.window.windowHandle(), Qt::Key_D, Qt::ControlModifier);
    const QPoint from = view.mapTo(&m_driver.window, pointIn(view));
    const QPoint to = below(2) == 0 ? from : from + QPoint{below(160) - 80, below(160) - 80};
    note(QString("drag %1,%2 to %3,%4").arg(from.x()).arg(from.y()).arg(to.x()).arg(to.y()));
    QWindow* window = m_driver.window.windowHandle();
    QTest::mousePress(window, Qt::LeftButton, {}, from);
    QTest::mouseMove(window, to);
    QTest::mouseRelease(window, Qt::LeftButton, {}, to);
}

void Monkey::search()
{
    note("search");
    m_driver.find<QAction>("find").trigger();
    auto* field = qobject_cast<QLineEdit*>(m_driver.window.focusWidget());
    if (field == nullptr)
        return;
    field->setText(QString::fromUtf8(oneOf(Texts)));
    for (int hit = below(4); hit >= 0; --hit)
        QTest::keyClick(field, Qt::Key_Return);
}

void Monkey::dismissDialogs()
{
    if (QWidget* popup = QApplication::activePopupWidget())
        popup->close();
    const auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    if (QAbstractButton* discard = question != nullptr ? question->button(QMessageBox::Discard) : nullptr)
        discard->click();
    else if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
        dialog->reject();
    if (QApplication::activeWindow() == nullptr)
        m_driver.window.activateWindow();
}

} // namespace midashi::test

#pragma once

#include "app/gui/main_window.h"
#include "tests/support/support.h"
#include "widgets/scan/scan_view.h"
#include "widgets/text/text_view.h"

namespace midashi::test {

/// Gives the program empty settings and an empty user folder for as long as it lives.
class FreshUser {
public:
    FreshUser();

private:
    Scratch m_home;
};

/// The real window, worked with mouse and key events.
class Driver {
public:
    explicit Driver(const std::vector<std::filesystem::path>& paths = {}, QSize size = {1366, 740});

    gui::Workbench bench;
    gui::MainWindow window{bench};

    template <class Widget>
    Widget& find(const char* name = "")
    {
        auto* widget = window.findChild<Widget*>(*name != '\0' ? QString::fromLatin1(name) : QString());
        if (widget == nullptr)
            qFatal("no widget \"%s\"", name);
        return *widget;
    }

    /// Runs the event loop until no work is left.
    void settle();
    QString text() { return find<widgets::TextView>().toPlainText(); }
    QString banner(const char* name);

    // Each of these settles afterwards. Keys go to whatever has the focus; points are in the image.
    void press(QKeyCombination keys);
    void press(QKeySequence::StandardKey key) { press(QKeySequence(key)[0]); }
    void type(const QString& text);
    /// As an input method does: a preedit, then a commit.
    void compose(const QString& preedit, const QString& commit);
    void hover(QPointF inImage);
    void click(QPointF inImage, Qt::KeyboardModifiers modifiers = {});
    void drag(QPointF from, QPointF to);
    void clickButton(const QString& text);
    /// Steps a combo box down to an entry with the keyboard.
    void choose(const char* name, int index);
    void choose(const char* name, const QString& entry);
    void showTab(const QString& title);
    void trigger(const char* action);
    /// Types a path into the next file dialog that opens.
    void answerFileDialog(const std::filesystem::path& path);
    /// Clicks this button of the next question that is asked.
    void answerQuestion(const QString& button);

    QPointF centreOf(int line, int character) const;

private:
    QPoint inView(QPointF inImage);
};

} // namespace midashi::test

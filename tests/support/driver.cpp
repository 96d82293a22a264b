#include "tests/support/driver.h"

#include "widgets/common/banner.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QTimer>

namespace midashi::test {

FreshUser::FreshUser()
{
    QCoreApplication::setOrganizationName(QStringLiteral("midashi"));
    QCoreApplication::setApplicationName(QStringLiteral("midashi"));
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    qputenv("XDG_DATA_HOME", m_home.path().c_str());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, pathToQString(m_home.path()));
}

Driver::Driver(const std::vector<std::filesystem::path>& paths, QSize size)
{
    window.resize(size);
    window.show();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("the window did not appear");
    window.start(paths);
    settle();
}

void Driver::settle()
{
    if (!QTest::qWaitFor([this] { return !bench.isBusy(); }, 120'000)) {
        QString queues;
        for (const gui::JobQueue* jobs : bench.queues())
            queues += jobs->isBusy() ? '1' : '0';
        qFatal("the work never ended: reading %d, pages %d, ridges %d, learner %d, preview %d, writer %d, queues %s",
               int(bench.reading.isBusy()), int(bench.pages.isBusy()), int(bench.ridges.isBusy()),
               int(bench.learner.isImproving()), int(bench.teacher.isPreviewing()),
               int(bench.session.writer().isBusy()), qPrintable(queues));
    }
    QCoreApplication::processEvents();
}

QString Driver::banner(const char* name)
{
    return find<widgets::Banner>(name).text();
}

void Driver::press(QKeyCombination keys)
{
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("the window has no focus");
    QTest::keyClick(window.windowHandle(), keys.key(), keys.keyboardModifiers());
    settle();
}

void Driver::type(const QString& text)
{
    // The first key may open an editor.
    for (const QChar key : text)
        QTest::keyClicks(window.focusWidget(), QString(key));
    settle();
}

void Driver::compose(const QString& preedit, const QString& commit)
{
    QInputMethodEvent composing(preedit, {});
    QCoreApplication::sendEvent(window.focusWidget(), &composing);
    QInputMethodEvent done;
    done.setCommitString(commit);
    QCoreApplication::sendEvent(window.focusWidget(), &done);
    settle();
}

QPoint Driver::inView(QPointF inImage)
{
    const auto& view = find<widgets::ScanView>();
    return view.mapTo(&window, view.imageToView().map(inImage).toPoint());
}

void Driver::hover(QPointF inImage)
{
    QTest::mouseMove(window.windowHandle(), inView(inImage));
    settle();
}

void Driver::click(QPointF inImage, Qt::KeyboardModifiers modifiers)
{
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers, inView(inImage));
    settle();
}

void Driver::drag(QPointF from, QPointF to)
{
    const QPoint start = inView(from);
    const QPoint end = inView(to);
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, start);
    QTest::mouseMove(window.windowHandle(), (start + end) / 2);
    QTest::mouseMove(window.windowHandle(), end);
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, end);
    settle();
}

void Driver::clickButton(const QString& text)
{
    for (QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text() == text) {
            // A check box takes clicks on its left part only.
            QTest::mouseClick(button, Qt::LeftButton, {}, {button->height() / 2, button->height() / 2});
            return settle();
        }
    }
    qFatal("no button \"%s\"", qPrintable(text));
}

void Driver::choose(const char* name, int index)
{
    auto& box = find<QComboBox>(name);
    box.showPopup();
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int step = 0; step < index; ++step)
        QTest::keyClick(box.view(), Qt::Key_Down);
    QTest::keyClick(box.view(), Qt::Key_Return);
    settle();
}

void Driver::choose(const char* name, const QString& entry)
{
    const int index = find<QComboBox>(name).findText(entry);
    if (index < 0)
        qFatal("no entry \"%s\"", qPrintable(entry));
    choose(name, index);
}

void Driver::showTab(const QString& title)
{
    QTabBar* tabs = find<QTabWidget>().tabBar();
    for (int tab = 0; tab < tabs->count(); ++tab)
        if (tabs->tabText(tab) == title)
            QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
    settle();
}

void Driver::trigger(const char* action)
{
    find<QAction>(action).trigger();
    settle();
}

void Driver::answerFileDialog(const std::filesystem::path& path)
{
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, &window, [timer, path] {
        if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
            timer->stop();
            auto* name = dialog->findChild<QLineEdit*>(QStringLiteral("fileNameEdit"));
            name->setText(pathToQString(path));
            QTest::keyClick(name, Qt::Key_Return);
        }
    });
    timer->start(10);
}

void Driver::answerQuestion(const QString& button)
{
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, &window, [timer, button] {
        if (const auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
            timer->stop();
            for (QAbstractButton* each : question->buttons())
                if (each->text().remove(u'&') == button)
                    return each->click();
            qFatal("no answer \"%s\"", qPrintable(button));
        }
    });
    timer->start(10);
}

QPointF Driver::centreOf(int line, int character) const
{
    return toQRectF(bench.document.currentRegion()->lines.at(line).characters.at(character).box).center();
}

} // namespace midashi::test

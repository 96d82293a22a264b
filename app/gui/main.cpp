#include "app/gui/appearance.h"
#include "app/gui/main_window.h"
#include "app/gui/termination.h"
#include "core/io/qt_bridge.h"

#include <QApplication>
#include <QCommandLineParser>

int main(int argc, char** argv)
{
    using namespace midashi;
    const QApplication application(argc, argv);
    QApplication::setOrganizationName(QStringLiteral("midashi"));
    QApplication::setApplicationName(QStringLiteral("midashi"));
    QApplication::setApplicationVersion(QStringLiteral(MIDASHI_VERSION));
    QApplication::setDesktopFileName(QStringLiteral("midashi"));
    gui::Appearance::setUp();

    QCommandLineParser parser;
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(QStringLiteral("files"),
                                 gui::MainWindow::tr("Scans, folders, dictionaries or a project to open."),
                                 QStringLiteral("[files...]"));
    parser.process(application);
    std::vector<std::filesystem::path> paths;
    std::ranges::transform(parser.positionalArguments(), std::back_inserter(paths), toPath);

    gui::Workbench bench;
    gui::MainWindow window(bench);
    // The window is not closed, so there is no prompt, and unnamed work is offered for recovery at the next start.
    gui::TerminationWatcher termination;
    QObject::connect(&termination, &gui::TerminationWatcher::terminationRequested, &window, [&bench] {
        bench.finishAllWrites();
        QApplication::exit();
    });
    window.show();
    window.start(paths);
    return QApplication::exec();
}

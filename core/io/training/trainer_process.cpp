#include "core/io/training/trainer_process.h"

#include "core/io/qt_bridge.h"
#include "core/io/resources.h"

#include <QProcess>
#include <QScopeGuard>

#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>

namespace midashi {

QString pythonWithTorch()
{
    const QString chosen = qEnvironmentVariable("MIDASHI_PYTHON");
    const QStringList pythons = chosen.isEmpty() ? QStringList{"python3", "/usr/bin/python3"} : QStringList{chosen};
    for (const QString& python : pythons) {
        QProcess probe;
        probe.start(python, {"-c", "from importlib.util import find_spec as f; assert f('torch') and f('numpy')"});
        if (probe.waitForFinished() && probe.exitStatus() == QProcess::NormalExit && probe.exitCode() == 0)
            return python;
    }
    throw FileError(toPath(pythons.front()), Cause::NoPyTorch);
}

void runTrainer(const QString& python, const std::filesystem::path& folder, const QStringList& options,
                const Progress& progress)
{
    constexpr int PollMilliseconds = 200;
    constexpr std::size_t Whole = 1000;
    QProcess trainer;
    // Python looks for a module in its working folder first, where the user's own files must not stand in for it.
    trainer.setWorkingDirectory(pathToQString(resourceFolder()));
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    // Threads that spin while they wait make it many times slower as soon as anything else runs.
    environment.insert("OMP_WAIT_POLICY", "PASSIVE");
    trainer.setProcessEnvironment(environment);
    trainer.setChildProcessModifier([] {
        // Ctrl-C then reaches this process alone, which stops the trainer once; and the trainer does not outlive it.
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    });
    trainer.start(python, QStringList{"-B", "-m", "recipes.fine_tune", pathToQString(absolute(folder))} + options);
    const auto stopping = qScopeGuard([&] {
        trainer.terminate();
        trainer.waitForFinished();
    });
    std::size_t done = 0;
    while (trainer.state() != QProcess::NotRunning) {
        trainer.waitForFinished(PollMilliseconds);
        while (trainer.canReadLine())
            done = std::clamp<std::size_t>(trainer.readLine().trimmed().toUInt(), done, Whole);
        progress.step(done, Whole);
    }
    if (trainer.error() == QProcess::FailedToStart || trainer.exitStatus() != QProcess::NormalExit ||
        trainer.exitCode() != 0) {
        const QString said = QString::fromUtf8(trainer.readAllStandardError()).trimmed().section('\n', -1);
        throw FileError(folder, Cause::TrainerFailed, (said.isEmpty() ? trainer.errorString() : said).toStdString());
    }
}

} // namespace midashi

#pragma once

#include "tests/support/support.h"

#include <QProcess>

namespace midashi::test {

struct Run {
    /// -1 if it crashed or was killed.
    int code;
    QString out;
    QString err;
};

inline QString cliPath()
{
    return QStringLiteral(MIDASHI_BINARY_DIR "/bin/midashi-cli");
}

/// Starts a program in `folder`, without a display and with no variables but PATH, HOME, ThreadSanitizer's and these,
/// as NAME=value.
inline void start(QProcess& process, const QString& program, const QStringList& arguments,
                  const std::filesystem::path& folder, const QStringList& variables = {})
{
    process.setEnvironment(QStringList{"PATH=" MIDASHI_BINARY_DIR "/bin:" + qEnvironmentVariable("PATH"),
                                       "HOME=" + pathToQString(folder),
                                       "TSAN_OPTIONS=" + qEnvironmentVariable("TSAN_OPTIONS")} +
                           variables);
    process.setWorkingDirectory(pathToQString(folder));
    process.start(program, arguments);
    process.closeWriteChannel();
}

inline Run runProgram(const QString& program, const QStringList& arguments, const std::filesystem::path& folder,
                      const QStringList& variables = {})
{
    QProcess process;
    start(process, program, arguments, folder, variables);
    const bool ended = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

inline Run runShell(const QString& script, const std::filesystem::path& folder)
{
    return runProgram("bash", {"-o", "pipefail", "-ec", script}, folder);
}

} // namespace midashi::test

#include "app/gui/termination.h"

#include <QSocketNotifier>

#include <sys/eventfd.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

namespace midashi::gui {
namespace {

constexpr std::array TerminationSignals = {SIGTERM, SIGINT, SIGHUP};

std::atomic<int> terminationEvent = -1;

extern "C" void noteTermination(int /*signal*/)
{
    const int error = errno;
    eventfd_write(terminationEvent, 1);
    errno = error;
}

/// A signal that is ignored, as under nohup, must stay ignored.
void handleTermination(void (*handler)(int))
{
    for (const int signal : TerminationSignals) {
        struct sigaction action {};
        sigaction(signal, nullptr, &action);
        if (action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = handler;
        action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
        sigaction(signal, &action, nullptr);
    }
}

} // namespace

TerminationWatcher::TerminationWatcher(QObject* parent) : QObject(parent)
{
    terminationEvent = eventfd(0, EFD_CLOEXEC);
    if (terminationEvent < 0)
        return;
    auto* notifier = new QSocketNotifier(terminationEvent.load(), QSocketNotifier::Read, this);
    connect(notifier, &QSocketNotifier::activated, this, [this, notifier] {
        notifier->setEnabled(false);
        emit terminationRequested();
    });
    handleTermination(noteTermination);
}

TerminationWatcher::~TerminationWatcher()
{
    handleTermination(SIG_DFL);
    delete findChild<QSocketNotifier*>();
    close(terminationEvent.exchange(-1));
}

} // namespace midashi::gui

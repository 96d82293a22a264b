#include "app/cli/terminal.h"

#include "core/support/error.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>

namespace midashi::cli {
namespace {

std::atomic<int> interruption = 0;

extern "C" void noteInterruption(int signal)
{
    interruption = signal;
}

} // namespace

void deferInterrupts()
{
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(signal, nullptr, &action);
        // A signal that is ignored, as under nohup or in a script's background job, must stay ignored.
        if (action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = noteInterruption;
        action.sa_flags = static_cast<int>(SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0));
        sigaction(signal, &action, nullptr);
    }
}

void throwIfInterrupted()
{
    if (interruption != 0)
        throw Cancelled();
}

void passInterruptOn()
{
    if (const int signal = interruption; signal != 0) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

ProgressBar::ProgressBar(std::size_t total) : m_total(total), m_wanted(total > 1 && isatty(STDERR_FILENO) != 0)
{
    show(0);
}

void ProgressBar::show(std::size_t done)
{
    constexpr std::size_t Width = 30;
    if (!m_wanted)
        return;
    std::string bar(Width, '-');
    std::fill_n(bar.begin(), Width * done / m_total, '#');
    std::fprintf(stderr, "\r[%s] %zu/%zu", bar.c_str(), done, m_total);
    if (done > 0) {
        const auto spent =
            std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - m_start);
        const std::size_t left = spent.count() * (m_total - done) / done / 1000;
        std::fprintf(stderr, ", %zu:%02zu:%02zu left", left / 3600, left / 60 % 60, left % 60);
    }
    m_shown = true;
}

void ProgressBar::hide()
{
    if (m_shown)
        std::fputs("\r\033[K", stderr);
    m_shown = false;
}

} // namespace midashi::cli

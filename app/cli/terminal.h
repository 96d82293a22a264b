#pragma once

#include <chrono>
#include <cstddef>

namespace midashi::cli {

/// From now on Ctrl-C and SIGTERM only set a flag, so that work stops where no file is half written. A second Ctrl-C
/// ends the program at once.
void deferInterrupts();
/// Throws Cancelled.
void throwIfInterrupted();
/// Re-raises the interrupting signal, so that a calling shell breaks out of its loop.
void passInterruptOn();

/// One line on standard error, if that is a terminal and there is more than one file.
class ProgressBar {
public:
    explicit ProgressBar(std::size_t total);
    ~ProgressBar() { hide(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(std::size_t done);
    /// Makes room for other output.
    void hide();

private:
    std::size_t m_total;
    bool m_wanted;
    bool m_shown = false;
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
};

} // namespace midashi::cli

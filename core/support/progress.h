#pragma once

#include "core/support/error.h"

#include <functional>

namespace midashi {

struct Warning;

/// Progress reporting and cancellation for long-running work.
struct Progress {
    std::stop_token stop;
    std::function<void(std::size_t done, std::size_t total)> report;
    /// Receives warnings: work that succeeded, but not quite as the user may expect.
    std::function<void(const Warning&)> warn;

    /// Throws Cancelled if a stop was requested.
    void step(std::size_t done, std::size_t total) const
    {
        throwIfCancelled(stop);
        if (report)
            report(done, total);
    }
};

} // namespace midashi

#pragma once

#include <algorithm>
#include <condition_variable>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace midashi {

/// Runs `work(i)` for every i below `count` on `jobs` threads, and passes the results to `deliver` in order, on the
/// calling thread. Workers run only a little ahead, so memory does not grow with `count`. An exception from either
/// function stops the rest and is rethrown.
template <class Work, class Deliver>
void workInOrder(std::size_t count, unsigned jobs, const Work& work, const Deliver& deliver)
{
    using Result = std::invoke_result_t<Work, std::size_t>;
    const std::size_t lead = 8 * std::size_t{jobs};
    std::mutex mutex;
    std::condition_variable_any changed;
    std::map<std::size_t, std::future<Result>> finished;
    std::size_t taken = 0;
    std::size_t delivered = 0;

    const auto serve = [&](const std::stop_token& stop) {
        std::unique_lock lock(mutex);
        while (changed.wait(lock, stop, [&] { return taken < delivered + lead; }) && !stop.stop_requested() &&
               taken < count) {
            const std::size_t index = taken++;
            lock.unlock();
            std::packaged_task<Result()> task([&] { return work(index); });
            task();
            lock.lock();
            finished.emplace(index, task.get_future());
            changed.notify_all();
        }
    };
    std::vector<std::jthread> workers;
    while (workers.size() < std::min<std::size_t>(std::max(jobs, 1U), count))
        workers.emplace_back(serve);

    for (std::size_t index = 0; index < count; ++index) {
        std::unique_lock lock(mutex);
        changed.wait(lock, [&] { return finished.contains(index); });
        std::future<Result> result = std::move(finished.extract(index).mapped());
        ++delivered;
        changed.notify_all();
        lock.unlock();
        deliver(result.get());
    }
}

} // namespace midashi

#include "core/support/parallel.h"

#include <opencv2/core/utility.hpp>

#include <atomic>
#include <exception>
#include <thread>

namespace midashi {

void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work)
{
    // Run a single item directly, so that the parallel loops inside it can use the thread pool.
    if (count == 1)
        return work(0);
    std::vector<std::exception_ptr> failures(count);
    std::atomic<std::size_t> next = 0;
    const auto serve = [&](const cv::Range& /*threads*/) {
        for (std::size_t index = next++; index < count; index = next++) {
            try {
                work(index);
            } catch (...) {
                failures[index] = std::current_exception();
                next += count;
            }
        }
    };
#ifdef __SANITIZE_THREAD__
    // ThreadSanitizer cannot see the synchronisation in OpenCV's thread pool.
    {
        const std::jthread helper(serve, cv::Range());
        serve({});
    }
#else
    cv::parallel_for_({0, static_cast<int>(std::min<std::size_t>(count, std::max(cv::getNumThreads(), 1)))}, serve);
#endif
    for (std::size_t index = 0; index < std::min(count, next.load()); ++index)
        if (failures[index])
            std::rethrow_exception(failures[index]);
}

} // namespace midashi

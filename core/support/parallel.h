#pragma once

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace midashi {

/// Runs `work(i)` for every i below `count` on OpenCV's thread pool, whose size cv::setNumThreads() sets. If the pool
/// is busy, as in a nested call, it runs on the calling thread. The exception of the lowest index is rethrown.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// The results of `work(item)`, in the order of the items.
template <class Item, class Work>
auto mapInParallel(const std::vector<Item>& items, const Work& work)
{
    std::vector<std::invoke_result_t<Work, const Item&>> results(items.size());
    forEachInParallel(items.size(), [&](std::size_t index) { results[index] = work(items[index]); });
    return results;
}

} // namespace midashi

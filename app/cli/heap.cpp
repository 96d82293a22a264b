#include "app/cli/commands.h"

#include <opencv2/core/mat.hpp>

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace midashi::cli {
namespace {

/// OpenCV's own allocator, with huge pages for the pictures that are too large for the heap.
class HugePageAllocator : public cv::MatAllocator {
public:
    cv::UMatData* allocate(int dimensions, const int* sizes, int type, void* data, std::size_t* step,
                           cv::AccessFlag access, cv::UMatUsageFlags usage) const override
    {
        constexpr std::size_t HugePage = 2 << 20;
        cv::UMatData* block = cv::Mat::getStdAllocator()->allocate(dimensions, sizes, type, data, step, access, usage);
        void* start = block->data;
        std::size_t size = block->size;
        if (data == nullptr && std::align(HugePage, HugePage, start, size) != nullptr)
            madvise(start, size / HugePage * HugePage, MADV_HUGEPAGE);
        return block;
    }

    bool allocate(cv::UMatData* block, cv::AccessFlag access, cv::UMatUsageFlags usage) const override
    {
        return cv::Mat::getStdAllocator()->allocate(block, access, usage);
    }

    void deallocate(cv::UMatData* block) const override { cv::Mat::getStdAllocator()->deallocate(block); }
};

} // namespace

void prepareHeap()
{
    constexpr int Reserve = 64 << 20;
    constexpr int LargestFromHeap = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, LargestFromHeap);
    mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
    mallopt(M_TOP_PAD, Reserve);
    // Grow the heap now, so that madvise() covers it. Untouched pages cost nothing.
    char* const before = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(LargestFromHeap / 2);
    std::free(block);
    madvise(before, static_cast<char*>(sbrk(0)) - before, MADV_HUGEPAGE);
    static HugePageAllocator allocator;
    cv::Mat::setDefaultAllocator(&allocator);
}

} // namespace midashi::cli

#include "app/cli/commands.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace midashi::cli {

void prepareHeap()
{
    constexpr int Reserve = 64 << 20;
    constexpr int LargestFromHeap = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, LargestFromHeap);
    mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
    mallopt(M_TOP_PAD, Reserve);
    // Makes the heap grow now, so that the advice covers it. Untouched pages cost nothing.
    char* const before = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(LargestFromHeap / 2);
    std::free(block);
    madvise(before, static_cast<char*>(sbrk(0)) - before, MADV_HUGEPAGE);
}

} // namespace midashi::cli

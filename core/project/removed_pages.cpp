#include "core/project/removed_pages.h"

#include <set>

namespace midashi {

RemovedPages presumedRemovedPages(const std::vector<SharedScan>& scans)
{
    std::set<std::filesystem::path> files;
    for (const SharedScan& scan : scans) {
        const std::filesystem::path extension = scan->file.extension();
        if ((extension == ".pdf" || extension == ".PDF") && !std::ranges::all_of(scan->regions, &Region::kept))
            files.insert(scan->file);
    }
    RemovedPages removed;
    for (const std::filesystem::path& file : files)
        removed.emplace_back(file, AllMissingPages);
    return removed;
}

} // namespace midashi

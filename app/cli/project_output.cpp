#include "app/cli/project_output.h"

#include "core/io/file_fingerprint.h"
#include "core/io/project_store.h"
#include "core/project/removed_pages.h"
#include "core/support/warning.h"

#include <mutex>
#include <set>

namespace midashi::cli {
namespace {

namespace fs = std::filesystem;

/// The project's state for one file before this run.
struct StoredFile {
    std::vector<SharedScan> scans;
    /// With --skip-existing: for each page that it lists, whether that is done, and the pages that the user removed.
    std::map<int, bool> done;
    std::set<int> removed;

    bool wants(int page) const
    {
        // A file that was removed entirely and is given again counts as new.
        if (done.empty() || done.contains(page))
            return done.empty() || !done.at(page);
        return !removed.contains(page) && !removed.contains(AllMissingPages);
    }
};

bool hasSoundText(const SharedScan& scan)
{
    try {
        whole(scan);
        lettersOf(*scan);
        locationsOf(*scan);
        return true;
    } catch (const FileError&) {
        return false;
    }
}

/// Returns whether all the pages are done.
bool findDonePages(const fs::path& file, StoredFile& stored)
{
    if (stored.scans.empty())
        return false;
    const std::optional<Fingerprint> now = fingerprintOfFile(file);
    for (const SharedScan& scan : stored.scans)
        stored.done[scan->page] =
            scan->status() != Status::Unread && (!scan->fingerprint || scan->fingerprint == now) && hasSoundText(scan);
    return std::ranges::all_of(stored.done, [](const auto& page) { return page.second; });
}

/// Whether the user has not edited it. Command-line options are stored as settings, so settings equal to this run's are
/// not edits.
bool mayBeReplaced(const Scan& stored, const Scan& fresh)
{
    const Region& region = stored.regions.front();
    return stored.isUntouched() || (stored.regions.size() == 1 && region.settings == fresh.regions.front().settings &&
                                    !region.hasCorrections() && !region.kept);
}

/// Receives pages from all threads. A project lists scans in insertion order, so a file's pages are held back until
/// every earlier file has delivered its first page.
class PageSaver {
public:
    explicit PageSaver(ProjectStore& store) : m_store(store) {}

    void save(std::size_t file, std::vector<Scan> scans)
    {
        const std::scoped_lock lock(m_mutex);
        std::ranges::move(scans, std::back_inserter(m_waiting[file]));
        for (auto next = m_waiting.begin(); next != m_waiting.end() && next->first <= m_filesAdded;
             next = m_waiting.erase(next)) {
            if (!next->second.empty())
                m_store.update(next->second, [&](Scan& stored, const Scan& fresh) { take(stored, fresh); });
            m_filesAdded = std::max(m_filesAdded, next->first + 1);
        }
    }

private:
    static void take(Scan& stored, const Scan& fresh)
    {
        if (fresh.status() == Status::Unread)
            return;
        if (mayBeReplaced(stored, fresh))
            stored = fresh;
        else if (stored.fingerprint && stored.fingerprint != fresh.fingerprint)
            tell({fresh.file, Warning::Kind::StaleText, std::to_string(fresh.page + 1)});
    }

    ProjectStore& m_store;
    std::mutex m_mutex;
    std::map<std::size_t, std::vector<Scan>> m_waiting;
    std::size_t m_filesAdded = 0;
};

} // namespace

bool readIntoProject(std::vector<fs::path> files, const ReadArguments& arguments)
{
    const Batch batch(arguments.batch);
    ProjectStore store(arguments.output.path, ProjectStore::Opening::OrCreate);
    const Project before = store.project();
    if (before.scans.empty())
        store.setEngine(arguments.batch.read.engine);
    const auto keyOf = [](const fs::path& file) { return fs::absolute(file).lexically_normal(); };
    std::map<fs::path, StoredFile> stored;
    for (const fs::path& file : files)
        stored.try_emplace(keyOf(file));
    for (const SharedScan& scan : before.scans)
        stored[scan->file].scans.push_back(scan);
    if (arguments.skipExisting) {
        for (const auto& [file, page] : before.removedPages)
            stored[file].removed.insert(page);
        std::erase_if(files, [&](const fs::path& file) { return findDonePages(file, stored.at(keyOf(file))); });
    }
    PageSaver saver(store);
    const PageSink pages = {[&](const fs::path& file, int page) { return stored.at(keyOf(file)).wants(page); },
                            [&](std::size_t file, std::vector<Scan> scans) { saver.save(file, std::move(scans)); }};
    const auto tellOfLostPages = [&](const FileResult& result) {
        for (const SharedScan& scan : stored.at(keyOf(result.file)).scans)
            if (!result.error && scan->page >= result.pageCount)
                tell({result.file, Warning::Kind::StaleText, std::to_string(scan->page + 1)});
    };
    return files.empty() || batch.read(files, tellOfLostPages, pages);
}

} // namespace midashi::cli

#include "core/io/project_merge.h"

#include "core/project/merging.h"
#include "core/support/files.h"
#include "core/support/warning.h"

#include <set>

namespace midashi {
namespace {

/// Finds the name that a project has for another project's file.
class KnownFiles {
public:
    explicit KnownFiles(const Project& project)
    {
        for (const SharedScan& scan : project.scans)
            if (m_paths.insert(scan->file).second && scan->fingerprint)
                m_byContent.emplace(keyOf(*scan->fingerprint), scan->file);
    }

    std::filesystem::path fileFor(const Scan& scan) const
    {
        if (m_paths.contains(scan.file) || !scan.fingerprint)
            return scan.file;
        const auto same = m_byContent.equal_range(keyOf(*scan.fingerprint));
        const auto named = std::find_if(same.first, same.second,
                                        [&](const auto& own) { return own.second.filename() == scan.file.filename(); });
        if (named != same.second)
            return named->second;
        return same.first != same.second && !isThere(scan.file) ? same.first->second : scan.file;
    }

private:
    using Key = std::pair<std::uint64_t, std::uint32_t>;
    static Key keyOf(const Fingerprint& fingerprint) { return {fingerprint.bytes, fingerprint.checksum}; }

    std::set<std::filesystem::path> m_paths;
    std::multimap<Key, std::filesystem::path> m_byContent;
};

std::ptrdiff_t unconfirmedEditsIn(const Scan& scan)
{
    std::ptrdiff_t count = 0;
    for (const Line& line : scan.lines())
        count +=
            std::ranges::count_if(line.characters, [](const Character& own) { return own.drawn && !own.confirmed; });
    return count;
}

bool areArrangedApart(const Scan& mine, const Scan& theirs)
{
    return std::ranges::any_of(mine.regions, [&](const Region& own) {
        return own.layout && own.layout->arranged && std::ranges::any_of(theirs.regions, [&](const Region& other) {
                   return other.settings.box == own.settings.box && other.layout && other.layout->arranged &&
                          other.layout != own.layout;
               });
    });
}

void joinInto(Scan& mine, const Scan& theirs, const Progress& progress)
{
    const std::string page = "page " + std::to_string(mine.page + 1);
    if (mine.fingerprint && theirs.fingerprint && mine.fingerprint != theirs.fingerprint)
        throw FileError(mine.file, Cause::Changed, page);
    if (areArrangedApart(mine, theirs))
        warn(progress, {mine.file, Warning::Kind::ArrangementLost, page});
    const std::ptrdiff_t before = std::max(unconfirmedEditsIn(mine), unconfirmedEditsIn(theirs));
    mine = joined(mine, theirs);
    if (unconfirmedEditsIn(mine) > before)
        warn(progress, {mine.file, Warning::Kind::Disputed, page});
}

} // namespace

std::vector<FileError> mergeInto(ProjectStore& store, const Project& other, const Progress& progress)
{
    constexpr std::size_t ScansAtOnce = 32;
    const Project own = store.project();
    const KnownFiles files(own);
    const std::set removed(own.removedPages.begin(), own.removedPages.end());
    std::vector<FileError> leftOut;
    const auto attempt = [&](const auto& work) {
        try {
            work();
        } catch (const FileError& error) {
            leftOut.push_back(error);
        }
    };
    for (std::size_t first = 0; first < other.scans.size(); first += ScansAtOnce) {
        progress.step(first, other.scans.size());
        std::vector<Scan> scans;
        for (std::size_t i = first; i < std::min(first + ScansAtOnce, other.scans.size()); ++i) {
            attempt([&] {
                Scan scan = *whole(other.scans[i]);
                scan.file = files.fileFor(scan);
                // A page that was removed comes back only for someone's work on it.
                if (!scan.isUntouched() || !removed.contains({scan.file, scan.page}))
                    scans.push_back(std::move(scan));
            });
        }
        store.update(scans,
                     [&](Scan& mine, const Scan& theirs) { attempt([&] { joinInto(mine, theirs, progress); }); });
    }
    return leftOut;
}

} // namespace midashi

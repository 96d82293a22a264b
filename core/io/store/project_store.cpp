#include "core/io/project_store.h"

#include "core/io/store/tables.h"
#include "core/project/merging.h"
#include "core/project/salvage.h"
#include "core/project/scan_codec.h"
#include "core/support/files.h"

#include <map>
#include <mutex>

namespace midashi {
namespace {

namespace fs = std::filesystem;
using Part = ProjectTables::Part;

/// Has its own connection, so that loading a scan waits at most for a commit.
class StoreShelf : public Shelf {
public:
    explicit StoreShelf(const fs::path& path) : m_tables(Database(path, Database::Access::Read)) {}

    Scan load(const Scan& shelved) const override
    {
        const std::scoped_lock lock(m_mutex);
        return m_tables.load(rowOf(shelved), shelved);
    }

    Scan salvage(const Scan& shelved) const override
    {
        const std::scoped_lock lock(m_mutex);
        return m_tables.salvage(rowOf(shelved), shelved);
    }

    Letters letters(const Scan& shelved) const override
    {
        return indexOf(shelved, Part::Text, decodeLetters, lettersOf);
    }

    std::vector<CharacterLocation> whereabouts(const Scan& shelved) const override
    {
        return indexOf(shelved, Part::Places, decodeLocations, locationsOf);
    }

    std::string summary(const Scan& shelved) const override
    {
        const std::scoped_lock lock(m_mutex);
        return m_tables.stored(rowOf(shelved), Part::Summary);
    }

    bool isSnapshot() const override { return false; }

private:
    ProjectTables::Row rowOf(const Scan& scan) const
    {
        const std::optional<ProjectTables::Row> row = m_tables.find(scan);
        if (!row)
            throw FileError(m_tables.database.path(), Cause::NoSuchPage, scan.file.filename());
        return *row;
    }

    /// A damaged part of the search index is rebuilt from the scan.
    template <class Index>
    Index indexOf(const Scan& shelved, Part part, Index (*decode)(std::string_view, const fs::path&),
                  Index (*make)(const Scan&)) const
    {
        try {
            const std::scoped_lock lock(m_mutex);
            return decode(m_tables.stored(rowOf(shelved), part), m_tables.database.path());
        } catch (const FileError& error) {
            if (error.cause() != Cause::Damaged)
                throw;
        }
        return make(load(shelved));
    }

    mutable std::mutex m_mutex;
    ProjectTables m_tables;
};

/// name.v1.midashi, or the first of name.v1-2.midashi and so on that `isFree`.
fs::path nameForOldFile(const fs::path& path, int version, const std::function<bool(const fs::path&)>& isFree)
{
    for (int copy = 1;; ++copy) {
        const std::string mark = ".v" + std::to_string(version) + (copy == 1 ? "" : "-" + std::to_string(copy));
        if (fs::path name = fs::path(path).replace_extension(mark + ProjectExtension); isFree(name))
            return name;
    }
}

/// Upgrades a database of version 2. Returns the path of the backup; empty if no upgrade was needed.
fs::path upgrade(const ProjectTables& tables)
{
    fs::path kept;
    if (!tables.isOld())
        return kept;
    tables.database.transact([&] {
        // Another process may have upgraded it meanwhile.
        if (!tables.isOld())
            return;
        kept = nameForOldFile(tables.database.path(), 2, std::not_fn(isThere));
        DraftFile copy(kept);
        tables.database.copyTo(copy);
        tables.upgrade();
        copy.commit();
    });
    return kept;
}

/// Converts the file to a database if it is not one. Returns the path of the backup, if there was an old file.
fs::path prepareForEditing(const fs::path& path, bool create, const Progress& progress)
{
    if (isDatabaseFile(path))
        return {};
    const EditLock lock(path);
    if (isDatabaseFile(path))
        return {};
    if (create && !isThere(path)) {
        saveProject({}, path);
        return {};
    }
    const std::string bytes = readFile(path);
    const StoredProject stored = decodeProject(bytes, path);
    fs::path kept =
        nameForOldFile(path, 1, [&](const fs::path& name) { return !isThere(name) || readFile(name) == bytes; });
    writeFileAtomically(kept, bytes);
    saveProject(stored, path, progress);
    return kept;
}

} // namespace

struct ProjectStore::State {
    struct Seen {
        std::int64_t revision;
        /// Only its file and page are used.
        SharedScan scan;
    };

    /// Empty for a version 1 file opened read-only, whose whole content is then in `old`.
    std::optional<ProjectTables> tables;
    StoredProject old;
    fs::path keptOldFile;
    std::shared_ptr<const Shelf> shelf;
    /// Keyed by row ID.
    std::map<std::int64_t, Seen> seen;
    std::int64_t seenVersion = 0;
    std::vector<ProjectTables::Row> removed;

    const ProjectTables& open() const
    {
        if (!tables)
            throw std::logic_error("the project was opened only to be read");
        return *tables;
    }

    /// Nothing if it is damaged.
    std::optional<Scan> load(const ProjectTables::Row& row, const Scan& like) const
    {
        try {
            return open().load(row, like);
        } catch (const FileError& error) {
            if (error.cause() != Cause::DamagedScan)
                throw;
            return {};
        }
    }

    /// Returns whether it was listed.
    bool remove(const Scan& scan)
    {
        const std::optional<ProjectTables::Row> row = open().find(scan);
        if (!row || row->removed)
            return false;
        open().markRemoved(removed.emplace_back(*row));
        seen.erase(row->id);
        return true;
    }

    /// Returns the stored scan if it differs from `change.after`.
    SharedScan apply(const Change& change)
    {
        if (!change.after) {
            if (remove(*change.before))
                open().noteRemoved(change.before->file, change.before->page);
            return nullptr;
        }
        const std::optional<ProjectTables::Row> row = open().find(change.before ? *change.before : *change.after);
        const bool listed = row && !row->removed;
        if (!change.before && listed) {
            const std::optional<Scan> stored = load(*row, *change.after);
            return stored ? shelvedOn(shelf, *stored) : nullptr;
        }
        if (!change.before && row && change.after->shelved && change.after->shelved->shelf == shelf) {
            seen[row->id] = {open().restore(*row, *change.after).revision, change.after};
            return nullptr;
        }
        SharedScan after = whole(change.after);
        std::string content = encodeScan(*after);
        bool combined = false;
        if (change.before && row) {
            if (change.before->file != after->file)
                open().moveRemovedPages(change.before->file, after->file);
            const std::string stored = open().stored(*row, Part::Content);
            const SharedScan before = whole(change.before);
            if (stored == content && listed && before->showsSamePageAs(*after))
                return nullptr;
            const std::string expected = encodeScan(*before);
            // The bytes also differ if the scan is still stored in the encoding of version 2.
            const std::optional<Scan> theirs = stored != expected ? load(*row, *after) : std::nullopt;
            combined = theirs && encodeScan(*theirs) != expected;
            if (theirs && combined) {
                after = std::make_shared<Scan>(merged(*before, *after, *theirs));
                content = encodeScan(*after);
            }
        }
        const ProjectTables::Row written = open().write(*after, content, row);
        const SharedScan outline = shelvedOn(shelf, *after);
        seen[written.id] = {written.revision, outline};
        return combined ? outline : nullptr;
    }
};

ProjectStore::ProjectStore(const fs::path& path, Opening opening, const Progress& progress)
    : m_state(std::make_unique<State>())
{
    if (opening != Opening::ToRead) {
        m_state->keptOldFile = prepareForEditing(path, opening == Opening::OrCreate, progress);
    } else if (!isDatabaseFile(path)) {
        m_state->old = loadProject(path);
        return;
    }
    m_state->tables.emplace(
        Database(path, opening == Opening::ToRead ? Database::Access::Read : Database::Access::Write));
    if (opening != Opening::ToRead) {
        m_state->open().database.prepareForWriting();
        if (fs::path kept = upgrade(m_state->open()); !kept.empty())
            m_state->keptOldFile = std::move(kept);
    }
    m_state->shelf = std::make_shared<StoreShelf>(path);
}

ProjectStore::~ProjectStore()
{
    try {
        if (!m_state->removed.empty())
            m_state->open().database.transact([this] {
                for (const ProjectTables::Row& row : m_state->removed)
                    m_state->open().purge(row);
            });
    } catch (const std::exception&) {
        // Rows that are not purged only take up space.
    }
}

Project ProjectStore::project()
{
    if (!m_state->tables)
        return m_state->old.project;
    m_state->seen.clear();
    m_state->seenVersion = -1;
    return {news().scans, m_state->open().engine(), m_state->open().removedPages(), m_state->open().model()};
}

fs::path ProjectStore::original() const
{
    return m_state->tables ? m_state->open().original() : m_state->old.original;
}

const fs::path& ProjectStore::keptOldFile() const
{
    return m_state->keptOldFile;
}

const std::shared_ptr<const Shelf>& ProjectStore::shelf() const
{
    return m_state->shelf;
}

std::vector<SharedScan> ProjectStore::apply(std::span<const Change> changes)
{
    std::vector<SharedScan> combined;
    m_state->open().database.transact([&] {
        for (const Change& change : changes)
            if (SharedScan scan = m_state->apply(change))
                combined.push_back(std::move(scan));
    });
    return combined;
}

void ProjectStore::withdraw(std::span<const SharedScan> scans)
{
    m_state->open().database.transact([&] {
        for (const SharedScan& scan : scans)
            m_state->remove(*scan);
    });
}

void ProjectStore::update(std::span<const Scan> scans, const std::function<void(Scan&, const Scan&)>& change)
{
    const ProjectTables& tables = m_state->open();
    tables.database.transact([&] {
        for (const Scan& fresh : scans) {
            const std::optional<ProjectTables::Row> row = tables.find(fresh);
            std::optional<Scan> scan = fresh;
            if (row && !row->removed) {
                scan = m_state->load(*row, fresh);
                if (scan)
                    change(*scan, fresh);
                else if (fresh.status() != Status::Unread)
                    scan = withSalvagedCorrections(tables.salvage(*row, fresh), fresh);
            }
            if (scan)
                tables.write(*scan, encodeScan(*scan), row);
        }
    });
}

void ProjectStore::setModel(const fs::path& model)
{
    m_state->open().database.transact([&] { m_state->open().setModel(model); });
}

void ProjectStore::setEngine(Engine engine)
{
    m_state->open().database.transact([&] { m_state->open().setEngine(engine); });
}

ProjectStore::News ProjectStore::news()
{
    m_state->open().database.checkNotReplaced();
    const std::int64_t version = m_state->open().database.number("PRAGMA data_version");
    if (version == m_state->seenVersion)
        return {};
    News news;
    std::map<std::int64_t, State::Seen> now;
    for (auto [row, scan] : m_state->open().list(m_state->shelf)) {
        const auto known = m_state->seen.find(row.id);
        // A scan that was relinked is removed under its old name.
        const bool stays = known != m_state->seen.end() && m_state->open().isSamePage(*known->second.scan, *scan);
        if (stays && !known->second.scan->showsSamePageAs(*scan)) {
            const auto renamed = std::make_shared<Scan>(*scan);
            renamed->file = known->second.scan->file;
            scan = renamed;
        }
        if (known == m_state->seen.end() || known->second.revision != row.revision)
            news.scans.push_back(scan);
        if (stays)
            m_state->seen.erase(known);
        now[row.id] = {row.revision, scan};
    }
    for (const auto& [id, gone] : std::exchange(m_state->seen, std::move(now)))
        news.removed.push_back(gone.scan);
    m_state->seenVersion = version;
    return news;
}

} // namespace midashi

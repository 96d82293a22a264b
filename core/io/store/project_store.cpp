#include "core/io/project_store.h"

#include "core/io/store/tables.h"
#include "core/project/merging.h"
#include "core/project/scan_codec.h"
#include "core/support/files.h"

#include <map>
#include <mutex>

namespace midashi {
namespace {

namespace fs = std::filesystem;
using Part = ProjectTables::Part;

/// It has a connection of its own, so that loading a scan never waits for a write.
class StoreShelf : public Shelf {
public:
    explicit StoreShelf(const fs::path& path) : m_tables(Database(path, Database::Access::Read)) {}

    Scan load(const Scan& shelved) const override { return decodeScan(stored(shelved, Part::Content), path()); }
    Letters letters(const Scan& shelved) const override { return decodeLetters(stored(shelved, Part::Text), path()); }
    std::vector<Whereabouts> whereabouts(const Scan& shelved) const override
    {
        return decodeWhereabouts(stored(shelved, Part::Places), path());
    }
    bool isSnapshot() const override { return false; }

private:
    const fs::path& path() const { return m_tables.database.path(); }

    std::string stored(const Scan& scan, Part part) const
    {
        const std::scoped_lock lock(m_mutex);
        return m_tables.stored(scan, part);
    }

    mutable std::mutex m_mutex;
    ProjectTables m_tables;
};

/// Makes a database of the file if it is none. Returns where the old file is kept, if there was one.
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
    const auto copyNumbered = [&](int copy) {
        return fs::path(path).replace_extension((copy == 1 ? ".v1" : ".v1-" + std::to_string(copy)) + ProjectExtension);
    };
    int copy = 1;
    while (isThere(copyNumbered(copy)) && readFile(copyNumbered(copy)) != bytes)
        ++copy;
    writeFileAtomically(copyNumbered(copy), bytes);
    saveProject(stored, path, progress);
    return copyNumbered(copy);
}

} // namespace

struct ProjectStore::State {
    struct Seen {
        std::int64_t revision;
        /// Only its file and its page count.
        SharedScan scan;
    };

    /// Nothing for a file of version 1 that is only read, which is then all in `old`.
    std::optional<ProjectTables> tables;
    StoredProject old;
    fs::path keptOldFile;
    std::shared_ptr<const Shelf> shelf;
    /// By row.
    std::map<std::int64_t, Seen> seen;
    std::int64_t seenVersion = 0;
    std::vector<ProjectTables::Row> removed;

    const ProjectTables& open() const
    {
        if (!tables)
            throw std::logic_error("the project was opened only to be read");
        return *tables;
    }

    Scan load(const ProjectTables::Row& row, const Scan& like) const
    {
        Scan scan = decodeScan(open().stored(row, Part::Content), open().database.path());
        scan.file = like.file;
        scan.page = like.page;
        return scan;
    }

    /// Returns the scan if it is now other than `change.after`.
    SharedScan apply(const Change& change)
    {
        const std::optional<ProjectTables::Row> row = open().find(change.before ? *change.before : *change.after);
        const bool listed = row && !row->removed;
        if (!change.after) {
            if (listed) {
                open().markRemoved(removed.emplace_back(*row));
                seen.erase(row->id);
            }
            return nullptr;
        }
        if (!change.before && listed)
            return shelvedOn(shelf, load(*row, *change.after));
        SharedScan after = whole(change.after);
        std::string content = encodeScan(*after);
        bool combined = false;
        if (change.before && row) {
            const std::string stored = open().stored(*row, Part::Content);
            const SharedScan before = whole(change.before);
            if (stored == content && listed && before->showsSamePageAs(*after))
                return nullptr;
            combined = stored != encodeScan(*before);
            if (combined) {
                after = std::make_shared<Scan>(merged(*before, *after, load(*row, *after)));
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
    m_state->open().database.run("PRAGMA synchronous = FULL");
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
        // They only take room.
    }
}

Project ProjectStore::project()
{
    if (!m_state->tables)
        return m_state->old.project;
    m_state->seen.clear();
    m_state->seenVersion = -1;
    return {news().scans, m_state->open().engine()};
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

void ProjectStore::update(std::span<const Scan> scans, const std::function<void(Scan&, const Scan&)>& change)
{
    const ProjectTables& tables = m_state->open();
    tables.database.transact([&] {
        for (const Scan& fresh : scans) {
            const std::optional<ProjectTables::Row> row = tables.find(fresh);
            Scan scan = row && !row->removed ? m_state->load(*row, fresh) : fresh;
            if (row && !row->removed)
                change(scan, fresh);
            tables.write(scan, encodeScan(scan), row);
        }
    });
}

void ProjectStore::setEngine(Engine engine)
{
    m_state->open().database.transact([&] { m_state->open().setEngine(engine); });
}

ProjectStore::News ProjectStore::news()
{
    const std::int64_t version = m_state->open().database.number("PRAGMA data_version");
    if (version == m_state->seenVersion)
        return {};
    News news;
    std::map<std::int64_t, State::Seen> now;
    for (const auto& [row, scan] : m_state->open().list(m_state->shelf)) {
        const auto known = m_state->seen.find(row.id);
        if (known == m_state->seen.end() || known->second.revision != row.revision)
            news.scans.push_back(scan);
        // A scan that was relinked is removed under its old name.
        if (known != m_state->seen.end() && known->second.scan->showsSamePageAs(*scan))
            m_state->seen.erase(known);
        now[row.id] = {row.revision, scan};
    }
    for (const auto& [id, gone] : std::exchange(m_state->seen, std::move(now)))
        news.removed.push_back(gone.scan);
    m_state->seenVersion = version;
    return news;
}

} // namespace midashi

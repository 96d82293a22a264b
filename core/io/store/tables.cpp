#include "core/io/store/tables.h"

#include "core/io/scan_summary.h"
#include "core/project/salvage.h"
#include "core/project/scan_codec.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view DatabaseMark{"SQLite format 3\0", 16};
/// "MIDA".
constexpr std::int64_t ApplicationId = 0x4D494441;
constexpr std::int64_t StoreVersion = 3;

void addTablesOfVersion3(const Database& database)
{
    database.run("CREATE TABLE removed_pages (file BLOB NOT NULL, page INTEGER NOT NULL, UNIQUE (file, page))");
    database.run(("PRAGMA user_version = " + std::to_string(StoreVersion)).c_str());
}

void createTables(const Database& database)
{
    database.run("PRAGMA page_size = 16384");
    database.run(("PRAGMA application_id = " + std::to_string(ApplicationId)).c_str());
    database.run("CREATE TABLE settings (name BLOB PRIMARY KEY, value BLOB NOT NULL)");
    // The large blobs are in a separate table, so that listing and searching read little.
    database.run("CREATE TABLE scans (id INTEGER PRIMARY KEY AUTOINCREMENT, file BLOB NOT NULL, page INTEGER NOT NULL, "
                 "revision INTEGER NOT NULL, removed INTEGER NOT NULL, status INTEGER NOT NULL, "
                 "untouched INTEGER NOT NULL, opening BLOB NOT NULL, outline BLOB NOT NULL)");
    database.run("CREATE INDEX scans_by_page ON scans (file, page)");
    database.run(
        "CREATE TABLE parts (id INTEGER NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL, UNIQUE (id, part))");
    addTablesOfVersion3(database);
}

/// Nothing if the stored bytes are damaged.
template <class Load>
std::optional<std::invoke_result_t<Load>> unlessDamaged(const Load& load)
{
    try {
        return load();
    } catch (const FileError& error) {
        if (error.cause() != Cause::Damaged && error.cause() != Cause::DamagedScan)
            throw;
        return {};
    }
}

} // namespace

bool isDatabase(std::string_view start)
{
    return start.starts_with(DatabaseMark);
}

bool isDatabaseFile(const fs::path& path)
{
    std::error_code missing;
    if (fs::file_size(path, missing) == 0 || missing)
        return false;
    try {
        Database(path, Database::Access::Read).number("PRAGMA user_version");
    } catch (const FileError& error) {
        return error.cause() != Cause::Foreign;
    }
    return true;
}

ProjectTables::ProjectTables(Database opened, bool create) : database(std::move(opened)), m_images(database.path())
{
    if (create)
        createTables(database);
    if (database.number("PRAGMA application_id") != ApplicationId)
        throw FileError(database.path(), Cause::Foreign);
    if (database.number("PRAGMA user_version") > StoreVersion)
        throw FileError(database.path(), Cause::Newer);
}

bool ProjectTables::isOld() const
{
    return database.number("PRAGMA user_version") < StoreVersion;
}

void ProjectTables::upgrade() const
{
    // The scans stay in the old encoding until they are next written.
    const RemovedPages removed = removedPages();
    addTablesOfVersion3(database);
    for (const auto& [file, page] : removed)
        noteRemoved(file, page);
}

std::optional<ProjectTables::Row> ProjectTables::find(const Scan& scan) const
{
    const std::string name = m_images.nameOf(scan.file);
    const std::string legacyName = m_images.legacyNameOf(scan.file);
    Rows rows =
        database.query("SELECT id, revision, removed FROM scans WHERE file IN (?, ?) AND page = ? ORDER BY removed, id",
                       {name, legacyName, scan.page + 1});
    return rows.next() ? std::optional(Row{rows.number(0), rows.number(1), rows.number(2) != 0}) : std::nullopt;
}

bool ProjectTables::isSamePage(const Scan& first, const Scan& second) const
{
    return first.showsSamePageAs(second) ||
           (first.page == second.page && m_images.nameOf(first.file) == m_images.nameOf(second.file));
}

Scan ProjectTables::outlineOf(const Row& row, std::string_view stored) const
{
    if (std::optional<Scan> outline = unlessDamaged([&] { return decodeScan(stored, database.path()); }))
        return std::move(*outline);
    const std::optional<Scan> content = unlessDamaged([&] { return load(row, {}); });
    return content ? *shelvedOn(nullptr, *content) : Scan{.regions = {{{.mode = Mode::Auto}}}};
}

std::vector<std::pair<ProjectTables::Row, SharedScan>>
ProjectTables::list(const std::shared_ptr<const Shelf>& shelf) const
{
    std::vector<std::pair<Row, SharedScan>> all;
    for (Rows rows = database.query("SELECT id, revision, file, page, status, untouched, opening, outline FROM scans "
                                    "WHERE NOT removed ORDER BY id");
         rows.next();) {
        constexpr std::int64_t LastPage = 1 << 20;
        const Row row{rows.number(0), rows.number(1)};
        Scan scan = outlineOf(row, rows.bytes(7));
        scan.file = m_images.pathOf(rows.bytes(2));
        // Clamp, so that one out-of-range number does not make the other scans unreadable.
        scan.page = static_cast<int>(std::clamp<std::int64_t>(rows.number(3), 1, LastPage) - 1);
        const std::int64_t status = rows.number(4);
        const bool known = status >= 0 && status <= static_cast<int>(Status::NothingFound);
        scan.shelved = std::make_shared<Shelved>(Shelved{known ? static_cast<Status>(status) : Status::Read,
                                                         rows.number(5) != 0, std::string(rows.bytes(6)), shelf});
        all.emplace_back(row, std::make_shared<Scan>(std::move(scan)));
    }
    return all;
}

RemovedPages ProjectTables::removedPages() const
{
    if (isOld()) {
        std::vector<SharedScan> scans;
        for (const auto& [row, scan] : list(nullptr))
            scans.push_back(scan);
        return presumedRemovedPages(scans);
    }
    RemovedPages removed;
    for (Rows rows = database.query("SELECT file, page FROM removed_pages ORDER BY rowid"); rows.next();)
        removed.emplace_back(m_images.pathOf(rows.bytes(0)), static_cast<int>(rows.number(1)) - 1);
    return removed;
}

Scan ProjectTables::load(const Row& row, const Scan& like) const
{
    std::optional<Scan> scan = unlessDamaged([&] { return decodeScan(stored(row, Part::Content), database.path()); });
    if (!scan)
        throw FileError(like.file, Cause::DamagedScan, like.page > 0 ? "page " + std::to_string(like.page + 1) : "");
    scan->file = like.file;
    scan->page = like.page;
    return std::move(*scan);
}

Scan ProjectTables::salvage(const Row& row, const Scan& like) const
{
    Rows rows = database.query("SELECT outline FROM scans WHERE id = ?", {row.id});
    Scan outline = outlineOf(row, rows.next() ? rows.bytes(0) : "");
    outline.file = like.file;
    outline.page = like.page;
    const auto letters = unlessDamaged([&] { return decodeLetters(stored(row, Part::Text), database.path()); });
    const auto places = unlessDamaged([&] { return decodeLocations(stored(row, Part::Places), database.path()); });
    return letters && places ? salvaged(std::move(outline), *letters, *places) : salvaged(std::move(outline), {}, {});
}

std::string ProjectTables::stored(const Row& row, Part part) const
{
    Rows rows = database.query("SELECT bytes FROM parts WHERE id = ? AND part = ?", {row.id, static_cast<int>(part)});
    return rows.next() ? std::string(rows.bytes(0)) : "";
}

std::string ProjectTables::setting(std::string_view name) const
{
    Rows rows = database.query("SELECT value FROM settings WHERE name = ?", {name});
    return rows.next() ? std::string(rows.bytes(0)) : "";
}

void ProjectTables::setSetting(std::string_view name, std::string_view value) const
{
    database.run("REPLACE INTO settings VALUES (?, ?)", {name, value});
}

Engine ProjectTables::engine() const
{
    return named<Engine>(setting("engine")).value_or(Engine::Auto);
}

void ProjectTables::setEngine(Engine engine) const
{
    setSetting("engine", nameOf(engine));
}

fs::path ProjectTables::model() const
{
    const std::string name = setting("model");
    return name.empty() ? fs::path() : m_images.pathOf(name);
}

void ProjectTables::setModel(const fs::path& model) const
{
    setSetting("model", model.empty() ? "" : m_images.nameOf(model));
}

fs::path ProjectTables::original() const
{
    return setting("original");
}

ProjectTables::Row ProjectTables::write(const Scan& scan, std::string_view content, std::optional<Row> row) const
{
    const SharedScan outline = shelvedOn(nullptr, scan);
    const Shelved& summary = *outline->shelved;
    const std::int64_t revision = row ? row->revision + 1 : 1;
    forgetRemoval(scan);
    database.run("REPLACE INTO scans VALUES (nullif(?, 0), ?, ?, ?, 0, ?, ?, ?, ?)",
                 {row ? row->id : 0, m_images.nameOf(scan.file), scan.page + 1, revision,
                  static_cast<int>(summary.status), summary.untouched ? 1 : 0, summary.opening, encodeScan(*outline)});
    const std::int64_t id = database.number("SELECT last_insert_rowid()");
    database.run(
        "REPLACE INTO parts VALUES (?1, 0, ?2), (?1, 1, ?3), (?1, 2, ?4), (?1, 3, ?5)",
        {id, content, encodeLetters(lettersOf(scan)), encodeLocations(locationsOf(scan)), encodedSummaryOf(scan)});
    return {id, revision};
}

void ProjectTables::markRemoved(const Row& row) const
{
    database.run("UPDATE scans SET removed = 1, revision = revision + 1 WHERE id = ?", {row.id});
}

ProjectTables::Row ProjectTables::restore(const Row& row, const Scan& scan) const
{
    database.run("UPDATE scans SET removed = 0, revision = revision + 1 WHERE id = ?", {row.id});
    forgetRemoval(scan);
    return {row.id, row.revision + 1};
}

void ProjectTables::forgetRemoval(const Scan& scan) const
{
    database.run("DELETE FROM removed_pages WHERE file = ? AND page = ?", {m_images.nameOf(scan.file), scan.page + 1});
}

void ProjectTables::noteRemoved(const fs::path& file, int page) const
{
    database.run("REPLACE INTO removed_pages VALUES (?, ?)", {m_images.nameOf(file), page + 1});
}

void ProjectTables::moveRemovedPages(const fs::path& from, const fs::path& to) const
{
    database.run("UPDATE OR REPLACE removed_pages SET file = ? WHERE file = ?",
                 {m_images.nameOf(to), m_images.nameOf(from)});
}

void ProjectTables::purge(const Row& row) const
{
    database.run("DELETE FROM parts WHERE id IN (SELECT id FROM scans WHERE id = ? AND removed)", {row.id});
    database.run("DELETE FROM scans WHERE id = ? AND removed", {row.id});
}

void ProjectTables::writeAll(const StoredProject& stored, const Progress& progress) const
{
    database.run("DELETE FROM scans");
    database.run("DELETE FROM parts");
    database.run("DELETE FROM removed_pages");
    for (const auto& [file, page] : stored.project.removedPages)
        noteRemoved(file, page);
    setEngine(stored.project.engine);
    setModel(stored.project.model);
    setSetting("original", stored.original.native());
    const std::vector<SharedScan>& scans = stored.project.scans;
    for (const SharedScan& scan : scans) {
        progress.step(&scan - scans.data(), scans.size());
        if (const std::optional<SharedScan> full = unlessDamaged([&] { return whole(scan); })) {
            write(**full, encodeScan(**full), {});
            continue;
        }
        // Stored without content, it stays marked as damaged, so that its corrections are not mistaken for its whole
        // text.
        const Row row = write(scan->shelved->shelf->salvage(*scan), {}, {});
        database.run("UPDATE scans SET status = ? WHERE id = ?", {static_cast<int>(scan->status()), row.id});
    }
}

} // namespace midashi

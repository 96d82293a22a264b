#include "core/io/store/tables.h"

#include "core/project/scan_codec.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view DatabaseMark{"SQLite format 3\0", 16};
/// "MIDA".
constexpr std::int64_t ApplicationId = 0x4D494441;
constexpr std::int64_t StoreVersion = 2;

void createTables(const Database& database)
{
    database.run("PRAGMA page_size = 16384");
    database.run(("PRAGMA application_id = " + std::to_string(ApplicationId)).c_str());
    database.run(("PRAGMA user_version = " + std::to_string(StoreVersion)).c_str());
    database.run("CREATE TABLE settings (name BLOB PRIMARY KEY, value BLOB NOT NULL)");
    // The large parts lie apart, so that listing and searching read little.
    database.run("CREATE TABLE scans (id INTEGER PRIMARY KEY AUTOINCREMENT, file BLOB NOT NULL, page INTEGER NOT NULL, "
                 "revision INTEGER NOT NULL, removed INTEGER NOT NULL, status INTEGER NOT NULL, "
                 "untouched INTEGER NOT NULL, opening BLOB NOT NULL, outline BLOB NOT NULL)");
    database.run("CREATE INDEX scans_by_page ON scans (file, page)");
    database.run(
        "CREATE TABLE parts (id INTEGER NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL, UNIQUE (id, part))");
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

ProjectTables::ProjectTables(Database opened, bool create)
    : database(std::move(opened)), m_folder(fs::absolute(database.path()).lexically_normal().parent_path())
{
    if (create)
        createTables(database);
    if (database.number("PRAGMA application_id") != ApplicationId)
        throw FileError(database.path(), Cause::Foreign);
    if (database.number("PRAGMA user_version") > StoreVersion)
        throw FileError(database.path(), Cause::Newer);
}

std::string ProjectTables::nameOfFile(const fs::path& file) const
{
    return fs::absolute(file).lexically_normal().lexically_proximate(m_folder);
}

std::optional<ProjectTables::Row> ProjectTables::find(const Scan& scan) const
{
    const std::string name = nameOfFile(scan.file);
    Rows rows =
        database.query("SELECT id, revision, removed FROM scans WHERE file = ? AND page = ? ORDER BY removed, id",
                       {name, scan.page + 1});
    return rows.next() ? std::optional(Row{rows.number(0), rows.number(1), rows.number(2) != 0}) : std::nullopt;
}

std::vector<std::pair<ProjectTables::Row, SharedScan>>
ProjectTables::list(const std::shared_ptr<const Shelf>& shelf) const
{
    std::vector<std::pair<Row, SharedScan>> all;
    for (Rows rows = database.query("SELECT id, revision, file, page, status, untouched, opening, outline FROM scans "
                                    "WHERE NOT removed ORDER BY id");
         rows.next();) {
        constexpr std::int64_t LastPage = 1 << 20;
        const std::int64_t status = rows.number(4);
        if (rows.number(3) < 1 || rows.number(3) > LastPage || status < 0 ||
            status > static_cast<int>(Status::NothingFound))
            throw FileError(database.path(), Cause::Damaged);
        Scan scan = decodeScan(rows.bytes(7), database.path());
        scan.file = (m_folder / rows.bytes(2)).lexically_normal();
        scan.page = static_cast<int>(rows.number(3) - 1);
        scan.shelved = std::make_shared<Shelved>(
            Shelved{static_cast<Status>(status), rows.number(5) != 0, std::string(rows.bytes(6)), shelf});
        all.emplace_back(Row{rows.number(0), rows.number(1)}, std::make_shared<Scan>(std::move(scan)));
    }
    return all;
}

std::string ProjectTables::stored(const Scan& scan, Part part) const
{
    const std::optional<Row> row = find(scan);
    if (!row)
        throw FileError(database.path(), Cause::NoSuchPage, scan.file.filename());
    return stored(*row, part);
}

std::string ProjectTables::stored(const Row& row, Part part) const
{
    Rows rows = database.query("SELECT bytes FROM parts WHERE id = ? AND part = ?", {row.id, static_cast<int>(part)});
    if (!rows.next())
        throw FileError(database.path(), Cause::Damaged);
    return std::string(rows.bytes(0));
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

fs::path ProjectTables::original() const
{
    return setting("original");
}

ProjectTables::Row ProjectTables::write(const Scan& scan, std::string_view content, std::optional<Row> row) const
{
    const SharedScan outline = shelvedOn(nullptr, scan);
    const Shelved& summary = *outline->shelved;
    const std::int64_t revision = row ? row->revision + 1 : 1;
    database.run("REPLACE INTO scans VALUES (nullif(?, 0), ?, ?, ?, 0, ?, ?, ?, ?)",
                 {row ? row->id : 0, nameOfFile(scan.file), scan.page + 1, revision, static_cast<int>(summary.status),
                  summary.untouched ? 1 : 0, summary.opening, encodeScan(*outline)});
    const std::int64_t id = database.number("SELECT last_insert_rowid()");
    database.run("REPLACE INTO parts VALUES (?1, 0, ?2), (?1, 1, ?3), (?1, 2, ?4)",
                 {id, content, encodeLetters(lettersOf(scan)), encodeWhereabouts(whereaboutsOf(scan))});
    return {id, revision};
}

void ProjectTables::markRemoved(const Row& row) const
{
    database.run("UPDATE scans SET removed = 1, revision = revision + 1 WHERE id = ?", {row.id});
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
    setEngine(stored.project.engine);
    setSetting("original", stored.original.native());
    const std::vector<SharedScan>& scans = stored.project.scans;
    for (const SharedScan& scan : scans) {
        progress.step(&scan - scans.data(), scans.size());
        const SharedScan full = whole(scan);
        write(*full, encodeScan(*full), {});
    }
}

} // namespace midashi

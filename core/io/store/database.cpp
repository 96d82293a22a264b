#include "core/io/store/database.h"

#include "core/support/error.h"
#include "core/support/files.h"

#include <sqlite3.h>
#include <unistd.h>

#include <QByteArray>

namespace midashi {
namespace {

/// The offset of the header's two bytes that are 2 for a write-ahead log, and 1 for a rollback journal.
constexpr std::size_t JournalKind = 18;
constexpr int BusyTimeoutMs = 30'000;

} // namespace

Rows::Rows(const Database& database, sqlite3_stmt* statement)
    : m_database(database), m_statement(statement, sqlite3_finalize)
{
}

bool Rows::next()
{
    const int result = sqlite3_step(m_statement.get());
    if (result != SQLITE_ROW && result != SQLITE_DONE)
        m_database.check(result);
    return result == SQLITE_ROW;
}

std::int64_t Rows::number(int column) const
{
    return sqlite3_column_int64(m_statement.get(), column);
}

std::string_view Rows::bytes(int column) const
{
    const auto* data = static_cast<const char*>(sqlite3_column_blob(m_statement.get(), column));
    return {data, static_cast<std::size_t>(sqlite3_column_bytes(m_statement.get(), column))};
}

Database::Database(const std::filesystem::path& path, Access access, const std::filesystem::path& shownAs)
    : Database(shownAs.empty() ? path : shownAs)
{
    // SQLite names its side files after the file itself, and not after a link to it.
    const std::filesystem::path file = withoutLinks(path);
    const std::string name = "file:" + QByteArray::fromStdString(file.string()).toPercentEncoding("/").toStdString();
    const bool writable = ::access(file.c_str(), W_OK) == 0 && ::access(file.parent_path().c_str(), W_OK) == 0;
    if (access == Access::Write && !writable)
        throw FileError(m_path, Cause::Unwritable, std::generic_category().message(errno));
    if (access == Access::Create) {
        open(name, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
        return;
    }
    open(name, writable ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY);

    const std::filesystem::path log = file.string() + "-wal";
    std::error_code failure;
    if (!asksForLog()) {
        // Move a stale write-ahead log aside: SQLite would replay it into a backup that was restored beside it.
        if (!isThere(log))
            return;
        std::filesystem::rename(log, log.string() + ".stale", failure);
        if (failure && access == Access::Write)
            throw FileError(log, Cause::Unwritable, failure.message());
        if (failure)
            open(name + "?immutable=1", SQLITE_OPEN_READONLY);
        return;
    }
    // A write-ahead log needs a -shm index file, which cannot be created on a full disk or in a read-only folder.
    if (access == Access::Write || ((writable || isThere(file.string() + "-shm")) && succeeds("PRAGMA user_version")))
        return;
    if (std::filesystem::file_size(log, failure) == 0 || failure) {
        open(name + "?immutable=1", SQLITE_OPEN_READONLY);
        return;
    }
    // In exclusive mode the index is kept in memory.
    open(name + "?vfs=unix-none", SQLITE_OPEN_READONLY);
    sqlite3_db_config(m_connection.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
    run("PRAGMA locking_mode = EXCLUSIVE");
}

Database::Database(std::filesystem::path shownAs) : m_path(std::move(shownAs)), m_connection(nullptr, sqlite3_close_v2)
{
}

Database Database::ofContent(std::string_view content, const std::filesystem::path& shownAs)
{
    Database database(shownAs);
    database.open(":memory:", SQLITE_OPEN_READWRITE);
    auto* copy = static_cast<unsigned char*>(sqlite3_malloc64(content.size()));
    if (copy == nullptr)
        throw std::bad_alloc();
    std::ranges::copy(content, copy);
    // An in-memory database cannot use a write-ahead log.
    if (content.size() > JournalKind + 1)
        copy[JournalKind] = copy[JournalKind + 1] = 1;
    database.check(sqlite3_deserialize(database.m_connection.get(), "main", copy, std::ssize(content),
                                       std::ssize(content),
                                       SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_READONLY));
    return database;
}

void Database::open(const std::string& name, int flags)
{
    sqlite3* connection = nullptr;
    const int result = sqlite3_open_v2(name.c_str(), &connection, flags | SQLITE_OPEN_URI, nullptr);
    m_connection.reset(connection);
    check(result);
    sqlite3_busy_timeout(connection, BusyTimeoutMs);
    // A project file is untrusted input, and needs no triggers or views.
    for (const int option :
         {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_TRUSTED_SCHEMA})
        sqlite3_db_config(connection, option, 0, nullptr);
}

void Database::check(int result) const
{
    switch (result) {
    case SQLITE_OK:
        return;
    case SQLITE_NOTADB:
        throw FileError(m_path, Cause::Foreign);
    case SQLITE_CORRUPT:
    case SQLITE_ERROR:
    case SQLITE_CONSTRAINT:
        throw FileError(m_path, Cause::Damaged);
    default:
        checkNotReplaced();
        throw FileError(m_path,
                        sqlite3_db_readonly(m_connection.get(), "main") == 1 ? Cause::Unreadable : Cause::Unwritable,
                        sqlite3_errstr(result));
    }
}

Rows Database::query(const char* sql, std::initializer_list<Value> values) const
{
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(m_connection.get(), sql, -1, &statement, nullptr));
    Rows rows(*this, statement);
    int index = 0;
    for (const Value& value : values) {
        if (const auto* bytes = std::get_if<std::string_view>(&value))
            check(sqlite3_bind_blob64(statement, ++index, bytes->empty() ? "" : bytes->data(), bytes->size(),
                                      SQLITE_STATIC));
        else
            check(sqlite3_bind_int64(statement, ++index, std::get<std::int64_t>(value)));
    }
    return rows;
}

void Database::run(const char* sql, std::initializer_list<Value> values) const
{
    for (Rows rows = query(sql, values); rows.next();) {
    }
}

std::int64_t Database::number(const char* sql, std::initializer_list<Value> values) const
{
    Rows rows = query(sql, values);
    return rows.next() ? rows.number(0) : 0;
}

bool Database::succeeds(const char* sql) const
{
    return sqlite3_exec(m_connection.get(), sql, nullptr, nullptr, nullptr) == SQLITE_OK;
}

sqlite3_file* Database::file() const
{
    sqlite3_file* file = nullptr;
    sqlite3_file_control(m_connection.get(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
    return file;
}

bool Database::asksForLog() const
{
    char kind = 0;
    file()->pMethods->xRead(file(), &kind, 1, JournalKind);
    return kind != 1;
}

void Database::prepareForWriting() const
{
    // This fails while an older release has the file open. The file then stays in WAL mode, and commit() only runs a
    // passive checkpoint, which may leave changes in the log.
    sqlite3_busy_timeout(m_connection.get(), 0);
    succeeds("PRAGMA journal_mode = DELETE");
    sqlite3_busy_timeout(m_connection.get(), BusyTimeoutMs);
    run("PRAGMA synchronous = FULL");
    // Readers then wait only for the commit, and a transaction may itself read through another connection.
    run("PRAGMA cache_spill = OFF");
    run("PRAGMA secure_delete = ON");
}

void Database::copyTo(DraftFile& copy) const
{
    constexpr sqlite3_int64 Piece = 1 << 16;
    sqlite3_int64 size = 0;
    check(file()->pMethods->xFileSize(file(), &size));
    std::string piece;
    for (sqlite3_int64 done = 0; done < size; done += Piece) {
        piece.resize(std::min(Piece, size - done));
        check(file()->pMethods->xRead(file(), piece.data(), static_cast<int>(piece.size()), done));
        copy.append(piece);
    }
}

void Database::checkNotReplaced() const
{
    int moved = 0;
    sqlite3_file_control(m_connection.get(), "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    if (moved != 0)
        throw FileError(m_path, Cause::Replaced);
}

void Database::commit() const
{
    run("COMMIT");
    succeeds("PRAGMA wal_checkpoint(PASSIVE)");
}

} // namespace midashi

#include "core/io/store/database.h"

#include "core/support/error.h"
#include "core/support/files.h"

#include <sqlite3.h>
#include <unistd.h>

#include <QByteArray>

namespace midashi {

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
    const std::filesystem::path whole = std::filesystem::absolute(path);
    const std::string name = "file:" + QByteArray::fromStdString(whole.string()).toPercentEncoding("/").toStdString();
    const bool writable = ::access(whole.c_str(), W_OK) == 0 && ::access(whole.parent_path().c_str(), W_OK) == 0;
    // Even a reader keeps files beside the database, which only a writer can clear away; on a disc it can do neither.
    if (access == Access::Read && !writable)
        open(name + (isThere(whole.string() + "-wal") ? "" : "?immutable=1"), SQLITE_OPEN_READONLY);
    else if (access == Access::Write && !writable)
        throw FileError(m_path, Cause::Unwritable, std::generic_category().message(errno));
    else
        open(name, SQLITE_OPEN_READWRITE | (access == Access::Create ? SQLITE_OPEN_CREATE : 0));
}

Database::Database(std::filesystem::path shownAs) : m_path(std::move(shownAs)), m_connection(nullptr, sqlite3_close_v2)
{
}

Database Database::ofContent(std::string_view content, const std::filesystem::path& shownAs)
{
    // The header's two bytes that ask for a write-ahead log, which memory cannot have.
    constexpr std::size_t JournalKind = 18;
    Database database(shownAs);
    database.open(":memory:", SQLITE_OPEN_READWRITE);
    auto* copy = static_cast<unsigned char*>(sqlite3_malloc64(content.size()));
    if (copy == nullptr)
        throw std::bad_alloc();
    std::ranges::copy(content, copy);
    if (content.size() > JournalKind + 1)
        copy[JournalKind] = copy[JournalKind + 1] = 1;
    database.check(sqlite3_deserialize(database.m_connection.get(), "main", copy, std::ssize(content),
                                       std::ssize(content),
                                       SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_READONLY));
    return database;
}

void Database::open(const std::string& name, int flags)
{
    constexpr int PatienceMs = 30'000;
    sqlite3* connection = nullptr;
    const int result = sqlite3_open_v2(name.c_str(), &connection, flags | SQLITE_OPEN_URI, nullptr);
    m_connection.reset(connection);
    check(result);
    sqlite3_busy_timeout(connection, PatienceMs);
    // A project may come from anyone, and has no use for code of its own.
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

void Database::begin() const
{
    // With a write-ahead log, SQLite would go on writing to a file that nobody can open again.
    int moved = 0;
    sqlite3_file_control(m_connection.get(), "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    if (moved != 0)
        throw FileError(m_path, Cause::Unwritable, "moved or deleted");
    run("BEGIN IMMEDIATE");
}

void Database::rollBack() const
{
    sqlite3_exec(m_connection.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

} // namespace midashi

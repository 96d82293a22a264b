#pragma once

// A minimal SQLite wrapper for project files. Everything throws a FileError that names the database.

#include <filesystem>
#include <memory>
#include <variant>

struct sqlite3;
struct sqlite3_file;
struct sqlite3_stmt;

namespace midashi {

class Database;
class DraftFile;

/// A running statement.
class Rows {
public:
    /// Steps to the next row, and returns whether there is one.
    bool next();
    std::int64_t number(int column) const;
    /// Valid until the next row.
    std::string_view bytes(int column) const;

private:
    friend class Database;
    Rows(const Database& database, sqlite3_stmt* statement);

    const Database& m_database;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> m_statement;
};

/// One connection, for one thread at a time.
class Database {
public:
    enum class Access { Read, Write, Create };
    /// Strings are bound as blobs, and must outlive the rows.
    using Value = std::variant<std::int64_t, std::string_view>;

    /// Errors name `shownAs`, if that is given.
    Database(const std::filesystem::path& path, Access access, const std::filesystem::path& shownAs = {});
    /// A read-only database from a file's content in memory.
    static Database ofContent(std::string_view content, const std::filesystem::path& shownAs);

    const std::filesystem::path& path() const { return m_path; }
    Rows query(const char* sql, std::initializer_list<Value> values = {}) const;
    void run(const char* sql, std::initializer_list<Value> values = {}) const;
    /// The first column of the first row; 0 if there is none.
    std::int64_t number(const char* sql, std::initializer_list<Value> values = {}) const;

    /// Switches from a write-ahead log (version 2) to a rollback journal, so that the main file is complete after every
    /// commit.
    void prepareForWriting() const;
    /// Copies the file through SQLite's own handle, since closing another descriptor would drop this process's locks.
    void copyTo(DraftFile& copy) const;
    /// Throws if the path no longer names the file that was opened.
    void checkNotReplaced() const;

    /// Runs `work` in a transaction, after waiting for other writers. Rolls back if `work` throws.
    template <class Work>
    void transact(const Work& work) const
    {
        checkNotReplaced();
        run("BEGIN IMMEDIATE");
        try {
            work();
            commit();
        } catch (...) {
            succeeds("ROLLBACK");
            throw;
        }
    }

private:
    friend class Rows;

    explicit Database(std::filesystem::path shownAs);

    void open(const std::string& name, int flags);
    void check(int result) const;
    bool succeeds(const char* sql) const;
    sqlite3_file* file() const;
    bool asksForLog() const;
    void commit() const;

    std::filesystem::path m_path;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> m_connection;
};

} // namespace midashi

#pragma once

// As much of SQLite as a project needs. Everything throws a FileError that names the database.

#include <filesystem>
#include <memory>
#include <variant>

struct sqlite3;
struct sqlite3_file;
struct sqlite3_stmt;

namespace midashi {

class Database;
class DraftFile;

/// Absolute, and with symbolic links followed.
std::filesystem::path withoutLinks(const std::filesystem::path& path);

/// A statement that is under way.
class Rows {
public:
    /// Returns whether there is another.
    bool next();
    std::int64_t number(int column) const;
    /// Good until the next row.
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
    /// Of a file's content, for reading.
    static Database ofContent(std::string_view content, const std::filesystem::path& shownAs);

    const std::filesystem::path& path() const { return m_path; }
    Rows query(const char* sql, std::initializer_list<Value> values = {}) const;
    void run(const char* sql, std::initializer_list<Value> values = {}) const;
    /// The first column of the first row; 0 if there is none.
    std::int64_t number(const char* sql, std::initializer_list<Value> values = {}) const;

    /// Changes a write-ahead log, as version 2 has, for a rollback journal, with which the file is whole after every
    /// commit.
    void prepareForWriting() const;
    /// The file's bytes, read through SQLite, since closing the file by hand would drop this process's locks on it.
    void copyTo(DraftFile& copy) const;
    /// Throws if the path no longer names the file that was opened.
    void checkNotReplaced() const;

    /// Waits for other writers. Whatever `work` throws undoes it all.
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

#pragma once

// The tables of a project file; see docs/formats.md.

#include "core/io/project_file.h"
#include "core/io/store/database.h"
#include "core/io/store/image_paths.h"
#include "core/project/removed_pages.h"
#include "core/project/shelving.h"

namespace midashi {

bool isDatabase(std::string_view start);
/// False for a missing file. Checks through SQLite, since closing another descriptor would drop SQLite's locks.
bool isDatabaseFile(const std::filesystem::path& path);

/// A scan is keyed by its file and page. Call the writing functions inside a transaction.
class ProjectTables {
public:
    struct Row {
        std::int64_t id = 0;
        /// Incremented on every change.
        std::int64_t revision = 0;
        /// A soft delete: the row is kept for undo until it is purged.
        bool removed = false;
    };

    /// Throws for a database that is not a Midashi project, or is of a later version. With `create` it must be empty.
    explicit ProjectTables(Database opened, bool create = false);

    const Database database;

    /// Whether it is of version 2, and must be upgraded before it is written.
    bool isOld() const;
    void upgrade() const;

    std::optional<Row> find(const Scan& scan) const;
    /// Whether both are the same page of the same file, even if named through different links.
    bool isSamePage(const Scan& first, const Scan& second) const;
    /// The scans that are not removed, in order.
    std::vector<std::pair<Row, SharedScan>> list(const std::shared_ptr<const Shelf>& shelf) const;
    RemovedPages removedPages() const;
    /// The stored blobs of a scan: the encoded scan, its search index's letters and locations, and its summary.
    enum class Part { Content, Text, Places, Summary };
    std::string stored(const Row& row, Part part) const;
    /// The result takes its file and page from `like`. Throws Cause::DamagedScan, which names the image.
    Scan load(const Row& row, const Scan& like) const;
    /// See Shelf.
    Scan salvage(const Row& row, const Scan& like) const;
    Engine engine() const;
    std::filesystem::path model() const;
    /// See StoredProject.
    std::filesystem::path original() const;

    /// Updates this row, or else inserts a new one. `content` is the encoded scan.
    Row write(const Scan& scan, std::string_view content, std::optional<Row> row) const;
    void markRemoved(const Row& row) const;
    /// Clears the removed flag, even if the stored text is damaged.
    Row restore(const Row& row, const Scan& scan) const;
    void noteRemoved(const std::filesystem::path& file, int page) const;
    /// For a file that was relinked.
    void moveRemovedPages(const std::filesystem::path& from, const std::filesystem::path& to) const;
    /// Deletes the row if it is still flagged as removed.
    void purge(const Row& row) const;
    void setEngine(Engine engine) const;
    void setModel(const std::filesystem::path& model) const;
    /// Replaces the whole content of the database.
    void writeAll(const StoredProject& stored, const Progress& progress) const;

private:
    Scan outlineOf(const Row& row, std::string_view stored) const;
    void forgetRemoval(const Scan& scan) const;
    std::string setting(std::string_view name) const;
    void setSetting(std::string_view name, std::string_view value) const;

    ImagePaths m_images;
};

} // namespace midashi

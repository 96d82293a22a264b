#pragma once

// The tables of a project file; see docs/formats.md.

#include "core/io/project_file.h"
#include "core/io/store/database.h"
#include "core/io/store/image_paths.h"
#include "core/project/removed_pages.h"
#include "core/project/shelving.h"

namespace midashi {

bool isDatabase(std::string_view start);
/// False for a file that is not there. It asks SQLite, since closing the file by hand would drop SQLite's locks on it.
bool isDatabaseFile(const std::filesystem::path& path);

/// A scan is found by its file and its page. Writing belongs in a transaction.
class ProjectTables {
public:
    struct Row {
        std::int64_t id = 0;
        /// Grows with every change.
        std::int64_t revision = 0;
        /// A removed scan stays for a while, for undo.
        bool removed = false;
    };

    /// Refuses a database that is no project of ours, or one of a later version. With `create` it must be empty.
    explicit ProjectTables(Database opened, bool create = false);

    const Database database;

    /// Whether it is of version 2, and must be upgraded before it is written.
    bool isOld() const;
    void upgrade() const;

    std::optional<Row> find(const Scan& scan) const;
    /// Whether they are one page, though its file may be named through different links.
    bool isSamePage(const Scan& first, const Scan& second) const;
    /// Those that are not removed, in order.
    std::vector<std::pair<Row, SharedScan>> list(const std::shared_ptr<const Shelf>& shelf) const;
    RemovedPages removedPages() const;
    /// The scan, its letters or its places, as they are stored.
    enum class Part { Content, Text, Places };
    std::string stored(const Row& row, Part part) const;
    /// With the file and the page of `like`. Throws Cause::DamagedScan, which names the image.
    Scan load(const Row& row, const Scan& like) const;
    /// See Shelf.
    Scan salvage(const Row& row, const Scan& like) const;
    Engine engine() const;
    /// See StoredProject.
    std::filesystem::path original() const;

    /// Into this row, or else a new one. `content` is the encoded scan.
    Row write(const Scan& scan, std::string_view content, std::optional<Row> row) const;
    void markRemoved(const Row& row) const;
    /// Takes that mark away, whatever state its text is in.
    Row restore(const Row& row, const Scan& scan) const;
    void noteRemoved(const std::filesystem::path& file, int page) const;
    /// For a file that was relinked.
    void moveRemovedPages(const std::filesystem::path& from, const std::filesystem::path& to) const;
    /// If it is still marked.
    void purge(const Row& row) const;
    void setEngine(Engine engine) const;
    /// In the place of all that is there.
    void writeAll(const StoredProject& stored, const Progress& progress) const;

private:
    Scan outlineOf(const Row& row, std::string_view stored) const;
    void forgetRemoval(const Scan& scan) const;
    std::string setting(std::string_view name) const;
    void setSetting(std::string_view name, std::string_view value) const;

    ImagePaths m_images;
};

} // namespace midashi

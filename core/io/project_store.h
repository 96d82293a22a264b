#pragma once

#include "core/project/shelving.h"
#include "core/support/progress.h"

#include <span>

namespace midashi {

/// An open project file. Each change is on disk when its function returns, and several processes may write
/// concurrently. One thread at a time may use it; its shelved scans may be loaded on any thread. Throws FileError.
class ProjectStore {
public:
    enum class Opening {
        /// Read-only; a file of an earlier version is not converted.
        ToRead,
        /// A file of an earlier version is converted, and backed up as name.v1.midashi or name.v2.midashi.
        ToEdit,
        /// As ToEdit, and creates the file if it does not exist.
        OrCreate
    };

    ProjectStore(const std::filesystem::path& path, Opening opening, const Progress& progress = {});
    /// Purges the scans that were removed through this object.
    ~ProjectStore();

    /// The project, with its scans shelved. news() reports the changes after this call.
    Project project();
    /// See StoredProject.
    std::filesystem::path original() const;
    /// The path of the backup, if opening converted the file.
    const std::filesystem::path& keptOldFile() const;
    const std::shared_ptr<const Shelf>& shelf() const;

    struct Change {
        /// Null to add a scan, unless the project already has that page. Must be a snapshot; see isSnapshot().
        SharedScan before;
        /// Null to remove the scan.
        SharedScan after;
    };
    /// One transaction. If another process has changed a scan since `before`, both changes are merged; the merged scans
    /// are returned, shelved.
    std::vector<SharedScan> apply(std::span<const Change> changes);
    /// Undoes the adding of these scans. Unlike removed scans, they are not recorded in Project::removedPages.
    void withdraw(std::span<const SharedScan> scans);
    /// One transaction. Adds the scans whose pages the project lacks, and calls `change` with the stored and the new
    /// version of each other scan. A scan whose stored text is damaged is replaced by the new one, with the corrections
    /// that can be salvaged.
    void update(std::span<const Scan> scans, const std::function<void(Scan& stored, const Scan& fresh)>& change);
    void setEngine(Engine engine);
    void setModel(const std::filesystem::path& model);

    /// The changes by other processes since the last call. The scans are shelved. Throws Cause::Replaced if the file
    /// was renamed, replaced or deleted.
    struct News {
        /// Added or changed.
        std::vector<SharedScan> scans;
        std::vector<SharedScan> removed;
    };
    News news();

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace midashi

#pragma once

#include "core/project/shelving.h"
#include "core/support/progress.h"

#include <span>

namespace midashi {

/// A project file that is open. Each change is on the disk when its function returns, and several programs may make
/// changes at once. One thread at a time may use it; its shelved scans may be loaded on any. Throws FileError.
class ProjectStore {
public:
    enum class Opening {
        /// Nothing is written, not even to a file of an earlier version.
        ToRead,
        /// A file of an earlier version is converted, and kept beside as name.v1.midashi or name.v2.midashi.
        ToEdit,
        /// The same, and one that is not there is made.
        OrCreate
    };

    ProjectStore(const std::filesystem::path& path, Opening opening, const Progress& progress = {});
    /// Clears away the scans that were removed through it.
    ~ProjectStore();

    /// With shelved scans. Later news() counts from here.
    Project project();
    /// See StoredProject.
    std::filesystem::path original() const;
    /// Where the old file went, if opening converted one.
    const std::filesystem::path& keptOldFile() const;
    const std::shared_ptr<const Shelf>& shelf() const;

    struct Change {
        /// Null to add a scan, unless the project has its page. It has to be a snapshot.
        SharedScan before;
        /// Null to remove one.
        SharedScan after;
    };
    /// All or none. Where another program has changed a scan since `before`, both changes are kept; such scans are
    /// returned as they now are, shelved.
    std::vector<SharedScan> apply(std::span<const Change> changes);
    /// Takes back the adding of these scans. Unlike removed ones, they do not join Project::removedPages.
    void withdraw(std::span<const SharedScan> scans);
    /// All or none. Adds the scans whose pages the project lacks, and hands `change` the others with what it has.
    /// A scan whose stored text is damaged takes the fresh one, with the corrections that can be salvaged.
    void update(std::span<const Scan> scans, const std::function<void(Scan& stored, const Scan& fresh)>& change);
    void setEngine(Engine engine);

    /// What other programs have done since the last call. The scans are shelved. Throws Cause::Replaced if the file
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

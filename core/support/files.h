#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace midashi {

/// The whole file. Throws FileError if it is missing, unreadable or larger than `maxBytes`.
std::string readFile(const std::filesystem::path& path, std::uintmax_t maxBytes = std::uintmax_t{1} << 31);

/// Whether a save waits for the disk. Thousands of small files that can be made again need not.
enum class Durability { OnDisk, Cached };

/// A file that is written bit by bit beside its place, and takes that place only on commit(). Without one it vanishes.
/// Keeps the mode and the owner, and follows symbolic links. Every function throws FileError.
class DraftFile {
public:
    explicit DraftFile(std::filesystem::path path);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    /// Where the draft lies; empty if there is none.
    std::filesystem::path folder() const { return m_draft.parent_path(); }
    void append(std::string_view content);
    void commit(Durability durability = Durability::OnDisk);

private:
    std::filesystem::path m_path;
    /// Empty for a device, a pipe or an open file such as /dev/stdout, which is written to and not replaced.
    std::filesystem::path m_draft;
    int m_file = -1;
};

/// Replaces the file so that a crash or a full disk leaves either the old or the new content, whole.
/// Throws FileError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view content,
                         Durability durability = Durability::OnDisk);

/// False too if that cannot be found out.
bool isThere(const std::filesystem::path& path);

/// Whether the path is a folder, or ends with a slash.
bool namesFolder(const std::filesystem::path& path);

/// With its parents, unless it is there. Throws FileError.
void makeFolder(const std::filesystem::path& folder);

/// Excludes other threads and programs from a read-modify-write of `path` while it lives.
/// It locks the folder, since an atomic save replaces the file and a lock file would be litter.
class EditLock {
public:
    explicit EditLock(const std::filesystem::path& path);
    ~EditLock();
    EditLock(const EditLock&) = delete;
    EditLock& operator=(const EditLock&) = delete;

private:
    int m_folder;
};

} // namespace midashi

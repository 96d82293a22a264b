#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace midashi {

/// The whole file. Throws FileError if it is missing, unreadable or larger than `maxBytes`.
std::string readFile(const std::filesystem::path& path, std::uintmax_t maxBytes = std::uintmax_t{1} << 31);

/// Whether a save syncs to disk. That is unnecessary for thousands of small files that can be regenerated.
enum class Durability { OnDisk, Cached };

/// Absolute, and with symbolic links resolved as far as the path exists.
std::filesystem::path withoutLinks(const std::filesystem::path& path);

/// An atomic file write: data goes to a temporary file beside the target, which it replaces on commit(). Without a
/// commit it is deleted. Keeps the mode and the owner, and follows symbolic links. Every function throws FileError.
class DraftFile {
public:
    explicit DraftFile(std::filesystem::path path);
    ~DraftFile();
    DraftFile(const DraftFile&) = delete;
    DraftFile& operator=(const DraftFile&) = delete;

    /// The folder of the temporary file; empty if there is none.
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

/// Whether the path exists; false if that cannot be determined.
bool isThere(const std::filesystem::path& path);

/// Whether the path is a folder, or ends with a slash.
bool namesFolder(const std::filesystem::path& path);

/// Creates the folder and its parents if missing. Throws FileError.
void makeFolder(const std::filesystem::path& folder);

/// A scoped lock against other threads and processes, for a read-modify-write of `path`. It locks the folder, since an
/// atomic save replaces the file and a lock file would be left behind.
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

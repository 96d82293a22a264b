#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace midashi {

/// The whole file. Throws FileError if it is missing, unreadable or larger than `maxBytes`.
std::string readFile(const std::filesystem::path& path, std::uintmax_t maxBytes = std::uintmax_t{1} << 31);

/// Whether a save waits for the disk. Thousands of small files that can be made again need not.
enum class Durability { OnDisk, Cached };

/// Replaces the file so that a crash or a full disk leaves either the old or the new content, whole.
/// Keeps permissions and follows symbolic links. Throws FileError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view content,
                         Durability durability = Durability::OnDisk);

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

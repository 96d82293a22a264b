#include "core/support/files.h"

#include "core/support/error.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <optional>
#include <random>

namespace midashi {
namespace {

namespace fs = std::filesystem;

std::string systemMessage()
{
    return std::generic_category().message(errno);
}

/// The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for.
std::optional<int> descriptorNamedBy(fs::path path)
{
    constexpr int MostLinks = 8;
    std::error_code error;
    for (int link = 0; link < MostLinks && fs::is_symlink(path, error); ++link) {
        if (fs::equivalent(fs::absolute(path).parent_path(), "/proc/self/fd", error))
            return std::stoi(path.filename());
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return {};
}

/// Some file systems have no modes, and only root may change a file's owner. Neither failure may stop a save.
void takeOverOwnership(int file, const struct stat& old)
{
    [[maybe_unused]] const bool kept =
        ::fchown(file, old.st_uid, old.st_gid) == 0 || ::fchown(file, -1, old.st_gid) == 0;
    ::fchmod(file, old.st_mode & 07777);
}

/// Until the folder is synced, a crash may undo the rename. Not every file system supports this.
void syncFolder(const fs::path& folder)
{
    if (const int opened = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); opened >= 0) {
        ::fsync(opened);
        ::close(opened);
    }
}

} // namespace

std::string readFile(const fs::path& path, std::uintmax_t maxBytes)
{
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error == std::errc::no_such_file_or_directory)
        throw FileError(path, Cause::Missing);
    if (error == std::errc::is_a_directory && ::access(path.c_str(), R_OK | X_OK) != 0)
        throw FileError(path, Cause::Unreadable, systemMessage());
    if (error)
        throw FileError(path, Cause::Unreadable, error.message());
    if (size > maxBytes)
        throw FileError(path, Cause::TooLarge, std::to_string(size) + " > " + std::to_string(maxBytes) + " bytes");
    std::string content(size, '\0');
    std::ifstream file(path, std::ios::binary);
    if (!file.read(content.data(), static_cast<std::streamsize>(size)))
        throw FileError(path, Cause::Unreadable, systemMessage());
    return content;
}

fs::path withoutLinks(const fs::path& path)
{
    std::error_code error;
    fs::path target = fs::weakly_canonical(fs::absolute(path), error);
    return error ? fs::absolute(path) : target;
}

DraftFile::DraftFile(fs::path path) : m_path(std::move(path))
{
    struct stat old {};
    const bool exists = ::stat(m_path.c_str(), &old) == 0;
    if (const std::optional<int> descriptor = descriptorNamedBy(m_path)) {
        // Duplicate the descriptor: reopening a file that the shell appends to would write from its start.
        m_file = ::fcntl(*descriptor, F_DUPFD_CLOEXEC, 0);
    } else if (exists && !S_ISREG(old.st_mode)) {
        m_file = ::open(m_path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || ::access(m_path.c_str(), W_OK) == 0) {
        m_draft = withoutLinks(m_path).parent_path() / (".midashi-" + std::to_string(std::random_device()()) + ".part");
        m_file = ::open(m_draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (m_file < 0)
        throw FileError(m_path, Cause::Unwritable, systemMessage());
    if (exists && !m_draft.empty())
        takeOverOwnership(m_file, old);
}

DraftFile::~DraftFile()
{
    ::close(m_file);
    if (!m_draft.empty())
        ::unlink(m_draft.c_str());
}

void DraftFile::append(std::string_view content)
{
    while (!content.empty()) {
        const ssize_t written = ::write(m_file, content.data(), content.size());
        if (written < 0 && errno != EINTR)
            throw FileError(m_path, Cause::Unwritable, systemMessage());
        content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

void DraftFile::commit(Durability durability)
{
    if (m_draft.empty())
        return;
    const fs::path target = withoutLinks(m_path);
    if ((durability == Durability::OnDisk && ::fsync(m_file) != 0) || ::rename(m_draft.c_str(), target.c_str()) != 0)
        throw FileError(m_path, Cause::Unwritable, systemMessage());
    m_draft.clear();
    if (durability == Durability::OnDisk)
        syncFolder(target.parent_path());
}

void writeFileAtomically(const fs::path& path, std::string_view content, Durability durability)
{
    DraftFile file(path);
    file.append(content);
    file.commit(durability);
}

bool isThere(const fs::path& path)
{
    std::error_code ignored;
    return fs::exists(path, ignored);
}

bool namesFolder(const fs::path& path)
{
    std::error_code ignored;
    return !path.has_filename() || fs::is_directory(path, ignored);
}

void makeFolder(const fs::path& folder)
{
    std::error_code error;
    fs::create_directories(folder, error);
    if (error)
        throw FileError(folder, Cause::Unwritable, error.message());
}

EditLock::EditLock(const fs::path& path)
    : m_folder(::open(withoutLinks(path).parent_path().c_str(), O_RDONLY | O_CLOEXEC))
{
    if (m_folder < 0)
        throw FileError(path, Cause::Unwritable, systemMessage());
    // A file system without locks fails at once; the edit then goes ahead unguarded, but still atomic.
    while (::flock(m_folder, LOCK_EX) != 0 && errno == EINTR) {
    }
}

EditLock::~EditLock()
{
    ::close(m_folder);
}

} // namespace midashi

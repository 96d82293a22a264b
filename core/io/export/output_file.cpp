#include "core/io/export/output_file.h"

#include "core/io/pdf/objects.h"
#include "core/io/project_file.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/scans/file_kind.h"
#include "core/support/warning.h"

#include <fcntl.h>
#include <unistd.h>

#include <QBuffer>

#include <fstream>

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// The suffixes of a file and of SQLite's side files, which may hold the latest changes.
constexpr std::array OwnEndings = {"", "-wal", "-shm", "-journal"};

fs::path withEnding(fs::path path, const char* ending)
{
    return path += ending;
}

/// A program that saves a PDF either drops the comment with ExportMark or appends an incremental update.
bool isUnchangedPdfExport(const fs::path& path, std::string_view head)
{
    if (head.find(std::string("\n%").append(ExportMark).append("\n")) == std::string_view::npos)
        return false;
    try {
        QPDF pdf;
        pdf.setSuppressWarnings(true);
        pdf.setAttemptRecovery(false);
        pdf.processFile(path.c_str());
        return !pdf.getTrailer().hasKey("/Prev");
    } catch (const std::exception&) {
        return false;
    }
}

bool mustBeKept(const fs::path& path)
{
    constexpr std::size_t HeadLength = 1024;
    // Do not open it: closing it would drop the locks that this process's SQLite holds on it.
    if (path.extension() == ProjectExtension || isThere(withEnding(path, "-wal")))
        return true;
    std::string head(HeadLength, '\0');
    head.resize(std::ifstream(path, std::ios::binary).read(head.data(), HeadLength).gcount());
    const auto has = [&](std::string_view part) { return head.find(part) != std::string::npos; };
    if (const std::optional<ScanFormat> kind = kindOf(head))
        return kind == ScanFormat::Pdf ? !isUnchangedPdfExport(path, head) : !has(ExportMark);
    const bool binary = head.find('\0') != std::string::npos;
    return head.empty() || has(R"("midashi-project")") ||
           (binary && (head.starts_with("SQLite") || head.starts_with("MIDA") || isNamedLikeAScan(path)));
}

bool haveSameContent(const fs::path& first, const fs::path& second)
{
    std::ifstream one(first, std::ios::binary);
    std::ifstream other(second, std::ios::binary);
    using Bytes = std::istreambuf_iterator<char>;
    return one && other && std::equal(Bytes(one), Bytes(), Bytes(other), Bytes());
}

/// A backup link to a file and its side files, which is removed again unless confirm() is called.
class KeptFile {
public:
    explicit KeptFile(fs::path original) : m_original(std::move(original))
    {
        const auto isTaken = [this](const char* ending) {
            std::error_code ignored;
            return fs::exists(fs::symlink_status(withEnding(m_path, ending), ignored));
        };
        for (int copy = 1; copy == 1 || std::ranges::any_of(OwnEndings, isTaken); ++copy)
            m_path = fs::path(m_original)
                         .replace_extension((copy == 1 ? ".old" : ".old-" + std::to_string(copy)) +
                                            m_original.extension().string());
    }
    ~KeptFile()
    {
        for (const fs::path& file : m_made)
            ::unlink(file.c_str());
    }
    KeptFile(const KeptFile&) = delete;
    KeptFile& operator=(const KeptFile&) = delete;

    const fs::path& path() const { return m_path; }

    void make()
    {
        for (const char* ending : OwnEndings)
            if (isThere(withEnding(m_original, ending)))
                linkOrCopy(withEnding(m_original, ending), withEnding(m_path, ending));
    }

    /// Call once the original has been replaced.
    void confirm()
    {
        m_made.clear();
        for (const char* ending : std::span(OwnEndings).subspan(1))
            ::unlink(withEnding(m_original, ending).c_str());
    }

private:
    void linkOrCopy(const fs::path& from, const fs::path& to)
    {
        std::error_code error;
        fs::create_hard_link(from, to, error);
        if (error == std::errc::file_exists)
            throw FileError(to, Cause::Unwritable, error.message());
        m_made.push_back(to);
        if (!error)
            return;
        // FAT and many network shares have no hard links.
        if (!fs::copy_file(from, to, error))
            throw FileError(to, Cause::Unwritable, error.message());
        if (const int copy = ::open(to.c_str(), O_RDONLY | O_CLOEXEC); copy >= 0) {
            ::fsync(copy);
            ::close(copy);
        }
    }

    fs::path m_original;
    fs::path m_path;
    std::vector<fs::path> m_made;
};

} // namespace

void OutputFile::commit(const Progress& progress, bool mayBeEdited)
{
    std::error_code missing;
    // If the path is a symbolic link, its target is what gets replaced.
    const fs::path old = fs::canonical(m_path, missing);
    if (folder().empty() || missing || fs::is_empty(old, missing) || !(mayBeEdited || mustBeKept(old)))
        return m_draft.commit();
    KeptFile kept(old);
    kept.make();
    m_draft.commit();
    if (haveSameContent(old, kept.path()))
        return;
    kept.confirm();
    warn(progress,
         {m_path, Warning::Kind::OldFileKept, fs::is_symlink(m_path, missing) ? kept.path() : kept.path().filename()});
}

void writePictureOutput(const fs::path& path, const cv::Mat& picture, const char* format, const Progress& progress)
{
    QImage image = toQImage(picture);
    image.setText(QStringLiteral("Software"), toQString(ExportMark));
    QBuffer buffer;
    if (!image.save(&buffer, format))
        throw FileError(path, Cause::Unsupported, format);
    OutputFile file(path);
    file.append(buffer.data().toStdString());
    file.commit(progress);
}

} // namespace midashi

#include "core/io/scan_file.h"

#include "core/io/jpeg2000.h"
#include "core/io/qt_bridge.h"
#include "core/support/error.h"
#include "core/support/files.h"

#include <zlib.h>

#include <QBuffer>
#include <QImageReader>
#include <QPainter>
#include <QPdfDocument>

#include <cstring>
#include <deque>
#include <mutex>
#include <set>

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// Decoders fill the missing part of a JPEG with grey and report success, so the end marker is looked for here.
bool jpegIsCutShort(std::string_view bytes)
{
    const auto at = [&](std::size_t index) { return static_cast<unsigned char>(bytes[index]); };
    for (std::size_t i = 2; (i = bytes.find('\xFF', i)) < bytes.size() - 1;) {
        const unsigned marker = at(i + 1);
        if (marker == 0xD9)
            return false;
        const bool hasLength = marker >= 0xC0 && marker != 0xFF && (marker < 0xD0 || marker > 0xD8);
        i += hasLength && i + 3 < bytes.size() ? 2 + at(i + 2) * 256 + at(i + 3) : 1;
    }
    return true;
}

void checkSize(const fs::path& path, QSize size)
{
    if (std::int64_t{size.width()} * size.height() > MaxPixels)
        throw FileError(path, Cause::TooLarge,
                        std::to_string(size.width()) + "×" + std::to_string(size.height()) + " px > " +
                            std::to_string(MaxPixels / 1'000'000) + " Mpx");
}

std::string extensionOf(const fs::path& path)
{
    return pathToQString(path.extension()).toLower().toStdString();
}

/// Whether a link stays within the folder, or leads to one that holds it.
bool leadsInto(const fs::path& folder, const fs::path& link)
{
    std::error_code ignored;
    const fs::path top = fs::canonical(folder, ignored);
    const fs::path target = fs::canonical(link, ignored);
    const auto [topRest, targetRest] = std::mismatch(top.begin(), top.end(), target.begin(), target.end());
    return topRest == top.end() || targetRest == target.end();
}

bool isPdf(std::string_view bytes, QIODevice& device)
{
    // Mail programs and servers put a line or two before the mark.
    constexpr std::size_t LatestMark = 1024;
    return bytes.starts_with("%PDF-") || (bytes.substr(0, LatestMark).find("%PDF-") != std::string_view::npos &&
                                          QImageReader::imageFormat(&device).isEmpty());
}

void addFolder(const fs::path& folder, const fs::path& skipped, std::vector<fs::path>& files)
{
    const std::size_t first = files.size();
    std::error_code ignored;
    // Links to folders are followed, but no folder is entered twice.
    std::set<fs::path> entered{fs::canonical(folder, ignored), fs::canonical(skipped, ignored)};
    for (std::deque<fs::path> pending{folder}; !pending.empty(); pending.pop_front()) {
        std::error_code error;
        for (fs::directory_iterator entry(pending.front(), error), end; !error && entry != end;
             entry.increment(error)) {
            if (entry->path().filename().string().starts_with('.'))
                continue;
            if (!entry->is_directory(ignored) && isNamedLikeAScan(entry->path()))
                files.push_back(entry->path());
            else if (entry->is_directory(ignored) &&
                     !(entry->is_symlink(ignored) && leadsInto(folder, entry->path())) &&
                     entered.insert(fs::canonical(entry->path(), ignored)).second)
                pending.push_back(entry->path());
        }
        // Opening the folder as a file will then report it like any other failure.
        if (error)
            files.push_back(pending.front());
    }
    std::sort(files.begin() + static_cast<std::ptrdiff_t>(first), files.end(),
              [](const fs::path& left, const fs::path& right) { return strverscmp(left.c_str(), right.c_str()) < 0; });
}

} // namespace

ScanFile::ScanFile(fs::path path)
    : m_path(std::move(path)), m_bytes(readFile(m_path)), m_buffer(std::make_unique<QBuffer>())
{
    if (m_bytes.empty())
        throw FileError(m_path, Cause::Empty);
    m_buffer->setData(QByteArray::fromRawData(m_bytes.data(), static_cast<qsizetype>(m_bytes.size())));
    m_buffer->open(QIODevice::ReadOnly);
    if (isPdf(m_bytes, *m_buffer)) {
        m_pdf = std::make_unique<QPdfDocument>();
        m_pdf->load(m_buffer.get());
        if (m_pdf->error() == QPdfDocument::Error::IncorrectPassword)
            throw FileError(m_path, Cause::Encrypted);
        m_pageCount = m_pdf->pageCount();
    } else if (!isJpeg2000(m_bytes)) {
        // Qt's own limit is less than a newspaper page; MaxPixels takes its place.
        static std::once_flag limitLifted;
        std::call_once(limitLifted, QImageReader::setAllocationLimit, 0);
        const QImageReader reader(m_buffer.get());
        const QByteArray format = reader.format();
        if (format.isEmpty())
            throw FileError(m_path, Cause::NotAnImage);
        if (format == "jpeg" && jpegIsCutShort(m_bytes))
            throw FileError(m_path, Cause::Damaged);
        if (format.startsWith("tif"))
            m_pageCount = reader.imageCount();
    }
    if (m_pageCount < 1)
        throw FileError(m_path, Cause::Damaged);
    if (m_pageCount > MaxPages)
        throw FileError(m_path, Cause::TooLarge,
                        std::to_string(m_pageCount) + " > " + std::to_string(MaxPages) + " pages");
}

ScanFile::~ScanFile() = default;

Fingerprint ScanFile::fingerprint() const
{
    // A long PDF is opened once for each page, so only its beginning is summed.
    constexpr std::size_t MostBytes = 32 << 20;
    const auto* bytes = reinterpret_cast<const Bytef*>(m_bytes.data());
    return {m_bytes.size(), static_cast<std::uint32_t>(crc32_z(0, bytes, std::min(m_bytes.size(), MostBytes)))};
}

ScanPage ScanFile::page(int index)
{
    if (index < 0 || index >= m_pageCount)
        throw FileError(m_path, Cause::NoSuchPage, std::to_string(index + 1));
    if (m_pdf)
        return renderPdfPage(index);
    QImage image;
    if (isJpeg2000(m_bytes)) {
        image = decodeJpeg2000(m_bytes, [this](QSize size) { checkSize(m_path, size); });
    } else {
        m_buffer->seek(0);
        QImageReader reader(m_buffer.get());
        reader.setAutoTransform(true);
        if (index > 0 && !reader.jumpToImage(index))
            throw FileError(m_path, Cause::Damaged);
        checkSize(m_path, reader.size());
        image = reader.read();
    }
    // Screen resolutions are only what programs write when they know nothing.
    const double stated = image.dotsPerMeterX() * 0.0254;
    ScanPage page{toMat(std::move(image))};
    if (page.image.empty())
        throw FileError(m_path, Cause::Damaged);
    if (stated > 110)
        page.dotsPerInch = std::round(stated);
    return page;
}

ScanPage ScanFile::renderPdfPage(int index)
{
    constexpr double PointsPerInch = 72;
    // Some programs write a scan's pixels as points, which at 300 dpi would be enlarged four times for nothing.
    constexpr double MostPixels = 60e6;
    ScanPage page;
    const QSizeF inches = m_pdf->pagePointSize(index) / PointsPerInch;
    page.dotsPerInch = std::min(page.dotsPerInch, std::sqrt(MostPixels / (inches.width() * inches.height())));
    const QImage drawn = m_pdf->render(index, (inches * page.dotsPerInch).toSize());
    if (drawn.isNull())
        throw FileError(m_path, Cause::Damaged);
    QImage paper(drawn.size(), QImage::Format_RGB32);
    paper.fill(Qt::white);
    QPainter(&paper).drawImage(0, 0, drawn);
    page.image = toMat(std::move(paper));
    return page;
}

const std::vector<std::string>& scanExtensions()
{
    static const std::vector<std::string> extensions = {".png", ".jpg", ".jpeg", ".tif",  ".tiff", ".pdf", ".jp2",
                                                        ".j2k", ".bmp", ".gif",  ".webp", ".pbm",  ".pgm", ".ppm"};
    return extensions;
}

bool isNamedLikeAScan(const fs::path& path)
{
    return std::ranges::count(scanExtensions(), extensionOf(path)) > 0;
}

bool mayHavePages(const fs::path& path)
{
    const std::string extension = extensionOf(path);
    return extension == ".pdf" || extension.starts_with(".tif");
}

std::vector<fs::path> listScans(const std::vector<fs::path>& filesAndFolders, const fs::path& skippedFolder)
{
    std::vector<fs::path> files;
    for (const fs::path& path : filesAndFolders) {
        std::error_code ignored;
        if (fs::is_directory(path, ignored))
            addFolder(path, skippedFolder, files);
        else
            files.push_back(path);
    }
    return files;
}

} // namespace midashi

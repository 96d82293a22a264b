#include "core/io/ocr_import.h"

#include "core/io/file_names.h"
#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"
#include "core/support/warning.h"

#include <QUrl>

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// The name is often a path on the machine that made the file.
fs::path imageOf(const fs::path& document, const fs::path& stated, FileFinder& files)
{
    QString name = pathToQString(stated).replace(u'\\', u'/');
    name = name.startsWith(u"file:") ? QUrl(name).path() : name;
    const fs::path folder = fs::absolute(document).parent_path();
    const fs::path bare = toPath(name).filename();
    std::vector<fs::path> places = {folder / toPath(name), folder / bare, folder.parent_path() / bare,
                                    fs::absolute(name.isEmpty() ? "." : toPath(name))};
    for (const std::string& extension : scanExtensions())
        places.push_back(fs::absolute(document).replace_extension(extension));
    std::error_code ignored;
    for (const fs::path& place : places)
        if (const fs::path found = files.find(place); fs::is_regular_file(found, ignored))
            return fs::canonical(found.parent_path(), ignored) / found.filename();
    return (bare.empty() ? places[4] : places[0]).lexically_normal();
}

/// Converts from the document's units to the pixels of the loaded image.
PageText onPicture(PageText page, const ScanPage& picture, std::optional<double> unitsPerInch)
{
    const auto isWide = [](cv::Size size) { return size.width > size.height; };
    const Rotation stored = picture.grid.orientation.turn;
    // Most programs ignore EXIF. One that applies it can be detected by the aspect ratio of its page.
    const bool heeded = swapsAxes(stored) && !page.size.empty() && isWide(page.size) == isWide(picture.grid.size);
    if (page.size.empty())
        page.size =
            turned(unitsPerInch ? cv::Size(cv::Size2d(picture.image.size()) * (*unitsPerInch / picture.dotsPerInch))
                                : picture.grid.size,
                   stored);
    if (!heeded) {
        const Rotation stated = page.rotation;
        page.orientation.mirrored = picture.grid.orientation.mirrored;
        page = turned(asStored(std::move(page)), stored);
        page.rotation = stated == Rotation::None ? stated : page.rotation;
    }
    return rescaled(std::move(page), picture.image.size());
}

std::vector<PageText> pagesIn(const XmlElement& root, const fs::path& path, const Progress& progress)
{
    static const QHash<QString, std::vector<PageText> (*)(const XmlElement&)> readers = {
        {"alto", altoPages}, {"PcGts", pageXmlPages}, {"OCRDATASET", ndlocrPages}};
    std::vector<PageText> pages = readers.contains(root.name) ? readers[root.name](root) : std::vector<PageText>();
    if (pages.empty())
        throw FileError(path, Cause::NotAltoOrPage);
    QStringList counts;
    for (const auto& [name, count] : passedOverIn(root, pages))
        counts << QStringLiteral("%1 %2").arg(count).arg(name);
    if (!counts.isEmpty())
        warn(progress, {path, Warning::Kind::PassedOver, counts.join(u", ").toStdString()});
    return pages;
}

} // namespace

std::vector<Scan> importScans(const fs::path& path)
{
    return importScans(path, Progress());
}

std::vector<Scan> importScans(std::string_view content, const fs::path& path)
{
    return importScans(content, path, Progress());
}

std::vector<Scan> importScans(const fs::path& path, const Progress& progress)
{
    constexpr std::uintmax_t MostBytes = 256 << 20;
    return importScans(readFile(path, MostBytes), path, progress);
}

std::vector<Scan> importScans(std::string_view content, const fs::path& path, const Progress& progress)
{
    if (content.empty())
        throw FileError(path, Cause::Empty);
    const XmlElement root = parseXml(content, path);
    std::vector<PageText> pages = pagesIn(root, path, progress);
    std::vector<Scan> scans;
    std::unique_ptr<ScanFile> file;
    FileFinder files;
    for (PageText& page : pages) {
        Scan scan{imageOf(path, page.file, files), page.page};
        if (std::error_code ignored; fs::is_regular_file(scan.file, ignored)) {
            if (scans.empty() || scans.back().file != scan.file)
                file = std::make_unique<ScanFile>(scan.file);
            // In ALTO for a single page of a book, the number is the page's position in the book, not in the image
            // file.
            scan.page = file->pageCount() == 1 && pages.size() == 1 ? 0 : page.page;
            const ScanPage picture = file->page(scan.page);
            page = onPicture(std::move(page), picture, altoUnitsPerInch(root));
            scan.fingerprint = file->fingerprint();
            scan.grid = picture.grid;
        }
        scan.rotation = page.rotation;
        page = turned(std::move(page), scan.turn());
        scan.size = page.size;
        scan.regions = {{.settings = {.mode = Mode::Text},
                         .lines = page.lines(),
                         .readAt = 1,
                         .kept = true,
                         .layout = page.layout}};
        scans.push_back(std::move(scan));
    }
    return scans;
}

void adoptImport(Scan& scan, const Scan& imported)
{
    if (std::ranges::any_of(scan.regions, &Region::hasCorrections))
        throw FileError(scan.file, Cause::Corrected);
    scan = imported;
}

} // namespace midashi

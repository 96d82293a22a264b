#include "core/io/project_file.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/scans/file_kind.h"

#include <cstring>
#include <deque>
#include <set>

namespace midashi {
namespace {

namespace fs = std::filesystem;

std::string extensionOf(const fs::path& path)
{
    return pathToQString(path.extension()).toLower().toStdString();
}

/// These are never opened here: closing one would drop the locks that this program's SQLite holds on it.
bool belongsToAProject(const fs::path& path)
{
    return extensionOf(path).starts_with(ProjectExtension);
}

/// Whether a link points inside the folder, or to one of its ancestors.
bool leadsInto(const fs::path& folder, const fs::path& link)
{
    std::error_code ignored;
    const fs::path top = fs::canonical(folder, ignored);
    const fs::path target = fs::canonical(link, ignored);
    const auto [topRest, targetRest] = std::mismatch(top.begin(), top.end(), target.begin(), target.end());
    return topRest == top.end() || targetRest == target.end();
}

void addFolder(const fs::path& folder, const fs::path& skipped, ScanListing& listing)
{
    std::vector<fs::path>& files = listing.files;
    const std::size_t first = files.size();
    std::error_code ignored;
    // Links to folders are followed, but no folder is entered twice.
    std::set<fs::path> entered{fs::canonical(folder, ignored), fs::canonical(skipped, ignored)};
    for (std::deque<fs::path> pending{folder}; !pending.empty(); pending.pop_front()) {
        std::error_code error;
        for (fs::directory_iterator entry(pending.front(), error), end; !error && entry != end;
             entry.increment(error)) {
            if (entry->path().filename().string().starts_with('.') || belongsToAProject(entry->path()))
                continue;
            const fs::path& path = entry->path();
            if (entry->is_directory(ignored)) {
                if (!(entry->is_symlink(ignored) && leadsInto(folder, path)) &&
                    entered.insert(fs::canonical(path, ignored)).second)
                    pending.push_back(path);
            } else if (isNamedLikeAScan(path) || kindOfFile(path)) {
                // A file that only has a scan's extension is listed too, so that its failure is reported.
                files.push_back(path);
            } else {
                ++listing.passedOver;
            }
        }
        // Opening the folder as a file will then report it like any other failure.
        if (error)
            files.push_back(pending.front());
    }
    std::sort(files.begin() + static_cast<std::ptrdiff_t>(first), files.end(),
              [](const fs::path& left, const fs::path& right) { return strverscmp(left.c_str(), right.c_str()) < 0; });
}

} // namespace

const std::vector<std::string>& scanExtensions()
{
    static const std::vector<std::string> extensions = {".png", ".jpg", ".jpeg", ".tif",  ".tiff", ".pdf",
                                                        ".jp2", ".j2k", ".bmp",  ".gif",  ".webp", ".pbm",
                                                        ".pgm", ".ppm", ".heic", ".heif", ".avif"};
    return extensions;
}

bool isNamedLikeAScan(const fs::path& path)
{
    return std::ranges::count(scanExtensions(), extensionOf(path)) > 0;
}

bool mayHavePages(const fs::path& path)
{
    const std::string extension = extensionOf(path);
    if (extension == ".pdf" || extension.starts_with(".tif"))
        return true;
    const std::optional<ScanFormat> kind = kindOfFile(path);
    return kind == ScanFormat::Pdf || kind == ScanFormat::Tiff;
}

ScanListing findScans(const std::vector<fs::path>& filesAndFolders, const fs::path& skippedFolder)
{
    ScanListing listing;
    for (const fs::path& path : filesAndFolders) {
        std::error_code ignored;
        if (fs::is_directory(path, ignored))
            addFolder(path, skippedFolder, listing);
        else
            listing.files.push_back(path);
    }
    return listing;
}

} // namespace midashi

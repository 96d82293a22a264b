#include "core/io/file_names.h"

#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/support/error.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

std::string comparableName(const fs::path& name)
{
    return toQString(readableName(name)).normalized(QString::NormalizationForm_C).toStdString();
}

} // namespace

std::string readableName(const fs::path& name)
{
    try {
        if (const std::vector<std::string> lines = decodeLines(name.native(), name); lines.size() == 1)
            return lines.front();
    } catch (const FileError&) {
        // Unknown encoding: only the ASCII part will be readable.
    }
    return toQString(name.native()).toStdString();
}

fs::path FileFinder::find(const fs::path& path)
{
    if (isThere(path))
        return path;
    fs::path found;
    for (const fs::path& part : path) {
        if (isThere(found / part)) {
            found /= part;
            continue;
        }
        const Listing& listing = listingOf(found.empty() ? "." : found);
        const auto entry = listing.find(comparableName(part));
        if (entry == listing.end())
            return path;
        found /= entry->second;
    }
    return found;
}

const FileFinder::Listing& FileFinder::listingOf(const fs::path& folder)
{
    const auto [known, fresh] = m_folders.try_emplace(folder);
    std::error_code error;
    if (fresh)
        for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
            known->second.emplace(comparableName(entry->path().filename()), entry->path().filename());
    return known->second;
}

} // namespace midashi

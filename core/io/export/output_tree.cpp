#include "core/io/export/output_tree.h"

#include "core/io/export/folder_output.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

fs::path normalPath(const fs::path& path)
{
    const fs::path normal = fs::absolute(path).lexically_normal();
    return normal.has_filename() ? normal : normal.parent_path();
}

std::set<std::string> sharedStemsIn(const fs::path& folder, Format format)
{
    std::set<std::string> seen;
    std::set<std::string> shared;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored))
        if (const std::string stem = entry.path().stem(); isNamedLikeAScan(entry.path()) && !seen.insert(stem).second)
            shared.insert(stem);
    // a-p2.png must not take the name of the second page of a.tif.
    for (const std::string& stem : seen)
        if (const std::size_t mark = stem.rfind(LaterPageMark);
            format == Format::Page && mark != std::string::npos && seen.contains(stem.substr(0, mark)))
            shared.insert(stem);
    return shared;
}

} // namespace

fs::path commonFolder(const std::vector<fs::path>& filesAndFolders)
{
    fs::path common;
    for (const fs::path& path : filesAndFolders) {
        std::error_code ignored;
        const fs::path folder = fs::is_directory(path, ignored) ? normalPath(path) : normalPath(path).parent_path();
        if (common.empty())
            common = folder;
        while (std::mismatch(common.begin(), common.end(), folder.begin(), folder.end()).first != common.end())
            common = common.parent_path();
    }
    return common;
}

OutputTree::OutputTree(const fs::path& root, fs::path target, Format format)
    : m_root(normalPath(root)), m_target(std::move(target)), m_format(format)
{
}

bool OutputTree::holds(const fs::path& scan) const
{
    return *normalPath(scan).lexically_relative(m_root).begin() != "..";
}

fs::path OutputTree::outputOf(const fs::path& scan)
{
    const fs::path file = normalPath(scan);
    const auto [folder, fresh] = m_sharedStems.try_emplace(file.parent_path());
    if (fresh)
        folder->second = sharedStemsIn(folder->first, m_format);
    const bool shared = folder->second.contains(file.stem()) || !isNamedLikeAScan(file);
    const std::string name = (shared ? file.filename() : file.stem()).string() + extensionOf(m_format);
    return (m_target / file.parent_path().lexically_relative(m_root) / name).lexically_normal();
}

bool OutputTree::isWritten(const fs::path& scan)
{
    return isThere(outputOf(scan));
}

void OutputTree::write(std::span<const PageText> pages)
{
    writeScanOutput(pages, outputOf(pages.front().file), onlyGivenPages(m_format), {});
}

} // namespace midashi

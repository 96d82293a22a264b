#include "core/io/archive.h"

#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/support/files.h"

#include <fstream>
#include <iostream>
#include <sstream>

namespace midashi {
namespace {

namespace fs = std::filesystem;

fs::path normalPath(const fs::path& path)
{
    const fs::path normal = fs::absolute(path).lexically_normal();
    return normal.has_filename() ? normal : normal.parent_path();
}

bool isThere(const fs::path& path)
{
    std::error_code ignored;
    return fs::exists(path, ignored);
}

/// A pipe has no size, so readFile() will not do.
std::string contentOf(const fs::path& list)
{
    std::error_code ignored;
    if (list != "-" && !fs::is_fifo(list, ignored))
        return readFile(list);
    std::ostringstream content;
    if (list == "-")
        content << std::cin.rdbuf();
    else
        content << std::ifstream(list).rdbuf();
    return content.str();
}

std::set<std::string> sharedStemsIn(const fs::path& folder)
{
    std::set<std::string> seen;
    std::set<std::string> shared;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored))
        if (const std::string stem = entry.path().stem(); isNamedLikeAScan(entry.path()) && !seen.insert(stem).second)
            shared.insert(stem);
    return shared;
}

} // namespace

std::vector<fs::path> readFileList(const fs::path& list)
{
    const std::string bytes = contentOf(list);
    // What `find` prints is right byte for byte, in whatever encoding the names have. Decoding would change them.
    std::vector<std::string> lines;
    std::istringstream raw(bytes);
    for (std::string line; std::getline(raw, line);)
        lines.push_back(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
    const auto names = [](const std::string& line) { return line.find('\0') == std::string::npos && isThere(line); };
    const bool exact = std::ranges::all_of(lines, [&](const std::string& line) { return line.empty() || names(line); });
    std::vector<std::string> decoded = exact ? lines : decodeLines(bytes, list);
    std::vector<fs::path> paths;
    for (std::size_t i = 0; i < decoded.size(); ++i) {
        std::string name = trimmed(decoded[i]);
        // As Windows' "Copy as path" writes it.
        if (name.size() > 1 && name.starts_with('"') && name.ends_with('"'))
            name = name.substr(1, name.size() - 2);
        if (!name.empty())
            paths.emplace_back(i < lines.size() && names(lines[i]) ? lines[i] : name);
    }
    return paths;
}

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
        folder->second = sharedStemsIn(folder->first);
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
    const fs::path output = outputOf(pages.front().file);
    makeFolder(output.parent_path().empty() ? "." : output.parent_path());
    refuseToOverwrite(output, std::array{pages.front().file});
    // PAGE holds one page. The first is written last, as the sign that the scan is done.
    while (needsFolder(m_format, pages.size())) {
        const std::string suffix = std::string("-p").append(std::to_string(pages.size())).append(extensionOf(m_format));
        writeFileAtomically(fs::path(output).replace_extension() += suffix, exportedDocument(m_format, pages.last(1)));
        pages = pages.first(pages.size() - 1);
    }
    writeFileAtomically(output, exportedDocument(m_format, pages));
}

} // namespace midashi

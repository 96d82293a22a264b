#include "core/io/file_list.h"

#include "core/io/file_names.h"
#include "core/io/text_file.h"
#include "core/support/files.h"

#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// A pipe has no size, so readFile() cannot be used.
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

} // namespace

std::vector<fs::path> readFileList(const fs::path& list)
{
    const std::string bytes = contentOf(list);
    // The output of `find` has the exact bytes of the names, in whatever encoding. Decoding would change them.
    std::vector<std::string> lines;
    std::istringstream raw(bytes);
    for (std::string line; std::getline(raw, line);)
        lines.push_back(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
    const auto names = [](const std::string& line) { return line.find('\0') == std::string::npos && isThere(line); };
    const bool exact = std::ranges::all_of(lines, [&](const std::string& line) { return line.empty() || names(line); });
    std::vector<std::string> decoded = exact ? lines : decodeLines(bytes, list);
    std::vector<fs::path> paths;
    FileFinder files;
    for (std::size_t i = 0; i < decoded.size(); ++i) {
        std::string name = trimmed(decoded[i]);
        // Windows' "Copy as path" puts quotes around it.
        if (name.size() > 1 && name.starts_with('"') && name.ends_with('"'))
            name = name.substr(1, name.size() - 2);
        if (!name.empty())
            paths.push_back(files.find(i < lines.size() && names(lines[i]) ? lines[i] : name));
    }
    return paths;
}

} // namespace midashi

#pragma once

#include "core/io/export/exporter.h"

#include <set>

namespace midashi {

/// The deepest common ancestor folder; a folder counts as its own ancestor.
std::filesystem::path commonFolder(const std::vector<std::filesystem::path>& filesAndFolders);

/// One output for each scan below `root`, at the same relative path below `target`. The name depends only on the scan,
/// so parallel and resumed runs agree on it.
class OutputTree {
public:
    OutputTree(const std::filesystem::path& root, std::filesystem::path target, Format format);

    bool holds(const std::filesystem::path& scan) const;
    /// a.txt for a.png; but a.png.txt if a.jpg is in the same folder.
    std::filesystem::path outputOf(const std::filesystem::path& scan);
    bool isWritten(const std::filesystem::path& scan);
    /// All the pages of one scan. Throws FileError.
    void write(std::span<const PageText> pages);

private:
    std::filesystem::path m_root;
    std::filesystem::path m_target;
    Format m_format;
    /// For each folder seen, the stems that several scans share.
    std::map<std::filesystem::path, std::set<std::string>> m_sharedStems;
};

} // namespace midashi

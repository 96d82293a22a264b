#pragma once

#include "core/io/export/exporter.h"

#include <set>

namespace midashi {

/// The deepest folder that is or holds each of these.
std::filesystem::path commonFolder(const std::vector<std::filesystem::path>& filesAndFolders);

/// One output for each scan below `root`, at the same place below `target`. Its name depends on the scan alone, so
/// runs that share the work, or take it up again, agree.
class OutputTree {
public:
    OutputTree(const std::filesystem::path& root, std::filesystem::path target, Format format);

    bool holds(const std::filesystem::path& scan) const;
    /// a.txt for a.png; but a.png.txt if a.jpg stands beside it.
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

#pragma once

// The same name has several forms on disk: macOS writes が as か and a mark, and old archives unpack in Shift_JIS.

#include <filesystem>
#include <map>
#include <string>

namespace midashi {

/// A name in any of those forms as composed UTF-8.
std::string readableName(const std::filesystem::path& name);

/// Finds the files that a table or a document names. It lists each folder at most once.
class FileFinder {
public:
    /// The path as it is if it is there, or if no other form of it is.
    std::filesystem::path find(const std::filesystem::path& path);

private:
    using Listing = std::map<std::string, std::filesystem::path>;

    const Listing& listingOf(const std::filesystem::path& folder);

    std::map<std::filesystem::path, Listing> m_folders;
};

} // namespace midashi

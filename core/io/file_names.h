#pragma once

// One file name has several encodings on disk: macOS decomposes が into か and a mark, and old archives unpack in
// Shift_JIS.

#include <filesystem>
#include <map>
#include <string>

namespace midashi {

/// A name in any of those forms as composed UTF-8.
std::string readableName(const std::filesystem::path& name);

/// Finds the files that a table or a document refers to. Lists each folder at most once.
class FileFinder {
public:
    /// The existing file under any encoding of this path. The path itself if it exists, or if none does.
    std::filesystem::path find(const std::filesystem::path& path);

private:
    using Listing = std::map<std::string, std::filesystem::path>;

    const Listing& listingOf(const std::filesystem::path& folder);

    std::map<std::filesystem::path, Listing> m_folders;
};

} // namespace midashi

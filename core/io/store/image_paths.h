#pragma once

#include <filesystem>
#include <string>

namespace midashi {

/// Converts between image paths and the relative names that a project stores. The names are relative to the project's
/// real folder, so that they resolve the same through any symbolic link to it.
class ImagePaths {
public:
    explicit ImagePaths(const std::filesystem::path& project);

    std::string nameOf(const std::filesystem::path& image) const;
    /// The name that versions 1 and 2 stored, which was relative to the link. Equals nameOf() where it would resolve
    /// wrongly.
    std::string legacyNameOf(const std::filesystem::path& image) const;
    /// Absolute.
    std::filesystem::path pathOf(const std::filesystem::path& name) const;

private:
    /// The project's folder as given, and with links resolved.
    std::filesystem::path m_given;
    std::filesystem::path m_real;
    bool m_sameFolder;
};

} // namespace midashi

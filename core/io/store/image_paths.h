#pragma once

#include <filesystem>
#include <string>

namespace midashi {

/// Converts between the paths of images and the relative names that a project stores. The names count from the folder
/// that really holds the project, so that they mean the same through any symbolic link to it.
class ImagePaths {
public:
    explicit ImagePaths(const std::filesystem::path& project);

    std::string nameOf(const std::filesystem::path& image) const;
    /// The name that versions 1 and 2 stored, which counted from the link. It is nameOf() where it would be misread.
    std::string legacyNameOf(const std::filesystem::path& image) const;
    /// Absolute.
    std::filesystem::path pathOf(const std::filesystem::path& name) const;

private:
    /// The project's folder as it was given, and with links followed.
    std::filesystem::path m_given;
    std::filesystem::path m_real;
    bool m_sameFolder;
};

} // namespace midashi

#include "core/io/store/image_paths.h"

#include "core/io/store/database.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

fs::path relativeTo(const fs::path& folder, const fs::path& file)
{
    return fs::absolute(file).lexically_normal().lexically_proximate(folder);
}

bool staysInside(const fs::path& name)
{
    return !name.empty() && *name.begin() != "..";
}

} // namespace

ImagePaths::ImagePaths(const fs::path& project)
    : m_given(fs::absolute(project).lexically_normal().parent_path()), m_real(withoutLinks(project).parent_path()),
      m_sameFolder(withoutLinks(m_given) == m_real)
{
}

std::string ImagePaths::nameOf(const fs::path& image) const
{
    const fs::path name = relativeTo(m_given, image);
    return m_sameFolder && staysInside(name) ? name : relativeTo(m_real, image);
}

std::string ImagePaths::legacyNameOf(const fs::path& image) const
{
    const fs::path name = relativeTo(m_given, image);
    return pathOf(name) == (m_given / name).lexically_normal() ? name.native() : nameOf(image);
}

fs::path ImagePaths::pathOf(const fs::path& name) const
{
    fs::path given = (m_given / name).lexically_normal();
    if (m_given == m_real || (m_sameFolder && staysInside(name)))
        return given;
    fs::path real = (m_real / name).lexically_normal();
    return !isThere(real) && isThere(given) ? given : real;
}

} // namespace midashi

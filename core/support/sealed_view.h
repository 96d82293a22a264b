#pragma once

#include "core/support/sealed_file.h"

#include <memory>

namespace midashi {

/// A sealed file that is read where the system keeps it, without a copy. For Midashi's own large files, which nothing
/// changes in place.
class SealedView {
public:
    /// Throws FileError, as readFile() and unseal() do.
    SealedView(const FileKind& kind, const std::filesystem::path& path);

    std::uint32_t version() const { return m_version; }
    std::string_view payload() const { return m_payload; }

private:
    std::shared_ptr<const char> m_bytes;
    std::string_view m_payload;
    std::uint32_t m_version = 0;
};

} // namespace midashi

#pragma once

#include "core/support/sealed_file.h"

#include <memory>

namespace midashi {

/// A memory-mapped sealed file (see sealed_file.h). For Midashi's own large files, which are never modified in place.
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

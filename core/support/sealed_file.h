#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace midashi {

/// A kind of binary file: eight bytes of magic, and the newest version that this build knows.
struct FileKind {
    std::string_view magic;
    std::uint32_t version;
};

struct Unsealed {
    std::uint32_t version;
    std::string payload;
};

/// Magic, version, length and CRC-32, then the payload. See docs/formats.md.
std::string seal(const FileKind& kind, std::string_view payload);

/// Throws FileError, naming `path`, if the bytes are foreign, damaged or of a newer version.
Unsealed unseal(const FileKind& kind, std::string bytes, const std::filesystem::path& path);

} // namespace midashi

#pragma once

// Serialisation of the parts of a scan; see docs/formats.md. Decoding throws a FileError that names `path`.

#include "core/project/digest.h"

namespace midashi {

/// Encodes everything except the file and page. For a shelved scan, only what is in memory.
std::string encodeScan(const Scan& scan);
Scan decodeScan(std::string_view bytes, const std::filesystem::path& path);

std::string encodeLetters(const Letters& letters);
Letters decodeLetters(std::string_view bytes, const std::filesystem::path& path);

std::string encodeLocations(const std::vector<CharacterLocation>& all);
std::vector<CharacterLocation> decodeLocations(std::string_view bytes, const std::filesystem::path& path);

} // namespace midashi

#pragma once

// The parts of a scan as bytes; see docs/formats.md. Decoding throws a FileError that names `path`.

#include "core/project/digest.h"

namespace midashi {

/// All but its file and its page. Of a shelved scan, what it has in memory.
std::string encodeScan(const Scan& scan);
Scan decodeScan(std::string_view bytes, const std::filesystem::path& path);

std::string encodeLetters(const Letters& letters);
Letters decodeLetters(std::string_view bytes, const std::filesystem::path& path);

std::string encodeLocations(const std::vector<CharacterLocation>& all);
std::vector<CharacterLocation> decodeLocations(std::string_view bytes, const std::filesystem::path& path);

} // namespace midashi

#pragma once

#include <filesystem>
#include <optional>

namespace midashi {

enum class ScanFormat { Bmp, Gif, Heif, Jpeg, Jpeg2000, Pdf, Png, Pnm, Tiff, WebP };

/// By the content, of which the first kilobyte is enough.
std::optional<ScanFormat> kindOf(std::string_view bytes);
/// Nothing too if the file cannot be read. A PDF must start with its mark, since a letter that quotes one is none.
std::optional<ScanFormat> kindOfFile(const std::filesystem::path& path);

} // namespace midashi

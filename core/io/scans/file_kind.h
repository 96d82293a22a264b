#pragma once

#include <filesystem>
#include <optional>

namespace midashi {

enum class ScanFormat { Bmp, Gif, Heif, Jpeg, Jpeg2000, Pdf, Png, Pnm, Tiff, WebP };

/// Detects the format from the content; the first kilobyte is enough.
std::optional<ScanFormat> kindOf(std::string_view bytes);
/// Also nothing if the file cannot be read. A PDF must start with its signature, since a text file may quote one.
std::optional<ScanFormat> kindOfFile(const std::filesystem::path& path);

} // namespace midashi

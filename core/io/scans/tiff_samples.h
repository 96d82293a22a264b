#pragma once

#include "core/io/scans/tiff_memory.h"

namespace midashi {

/// Where the strips or tiles of one plane of the current directory lie. Tiles may reach past the picture.
std::vector<cv::Rect> tiffChunks(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file);

/// The current directory's image: 8-bit, grey or RGB, before orientation is applied.
cv::Mat tiffPicture(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file);

} // namespace midashi

#pragma once

// The decoders of JPEG and of faxes go on after damage, and at most warn. These tell whether they had to.

#include <opencv2/core/types.hpp>

#include <string_view>

namespace midashi {

class MemoryTiff;

/// The share of its rows that a picture may lack. Some cameras and scanners leave the last blocks out.
inline constexpr double MostLostRows = 0.05;

/// Whether coded data has a stretch of zeros, as a disk leaves for a sector that it has lost, and then goes on.
/// Blank paper may code as zeros too, so this alone is no damage.
bool hasZeroedStretch(std::string_view data);

bool isDamagedJpeg(std::string_view data);

enum class FaxCoding { Group3, Group3TwoDimensional, Group4 };
bool isDamagedFax(std::string_view data, cv::Size size, FaxCoding coding);

/// Whether libtiff's messages on decoding the current directory tell of damage.
bool reportedDamage(const MemoryTiff& tiff);

} // namespace midashi

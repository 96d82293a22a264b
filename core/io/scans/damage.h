#pragma once

// JPEG and fax decoders continue after corrupt data, and at most warn. These functions detect such corruption.

#include <opencv2/core/types.hpp>

#include <string_view>

namespace midashi {

class MemoryTiff;

/// The fraction of its rows that an image may lack. Some cameras and scanners omit the last blocks.
inline constexpr double MostLostRows = 0.05;

/// Whether compressed data has a run of zeros followed by more data, as a lost disk sector leaves. Blank paper may also
/// compress to zeros, so this alone does not prove damage.
bool hasZeroedStretch(std::string_view data);

bool isDamagedJpeg(std::string_view data);

enum class FaxCoding { Group3, Group3TwoDimensional, Group4 };
bool isDamagedFax(std::string_view data, cv::Size size, FaxCoding coding);

/// Whether libtiff's messages from decoding the current directory indicate damage.
bool reportedDamage(const MemoryTiff& tiff);

} // namespace midashi

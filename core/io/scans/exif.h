#pragma once

#include "core/io/scans/page_source.h"

namespace midashi {

inline constexpr std::string_view ExifMark{"Exif\0\0", 6};

/// Decodes the values 1 to 8 of the EXIF and TIFF orientation tag; any other value means upright.
StoredOrientation orientationNumbered(int number);

/// Reads the orientation and the resolution from an EXIF block, with or without its "Exif" header.
void applyExif(std::string_view block, Framing& framing);

} // namespace midashi

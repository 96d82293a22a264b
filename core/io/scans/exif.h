#pragma once

#include "core/io/scans/page_source.h"

namespace midashi {

inline constexpr std::string_view ExifMark{"Exif\0\0", 6};

/// For the values 1 to 8 of the tag that EXIF and TIFF share; any other is upright.
StoredOrientation orientationNumbered(int number);

/// Takes the orientation and the resolution from an EXIF block, with or without its mark.
void applyExif(std::string_view block, Framing& framing);

} // namespace midashi

#pragma once

#include "core/image/rotation.h"

namespace midashi {

/// The EXIF or TIFF orientation that makes a file's pixels upright: first a horizontal mirror, then a rotation.
struct StoredOrientation {
    Rotation turn = Rotation::None;
    bool mirrored = false;

    bool operator==(const StoredOrientation&) const = default;
};

/// The pixel grid that other programs use for a page's coordinates. The recognised image may have more pixels: a fax's
/// pixels are made square, and a scan in a PDF keeps its own resolution.
struct SourceGrid {
    /// Upright. For a PDF, at 300 dpi.
    cv::Size size;
    StoredOrientation orientation;

    bool operator==(const SourceGrid&) const = default;
};

/// Which release's rules are used to decode a file. Stored boxes and page numbers are valid only under the rules they
/// were made with. FirstRelease: every image of a TIFF is a page, pixels are never resampled, and PNG and WebP have no
/// orientation. SecondRelease: in a TIFF, any smaller image of the same aspect ratio after a tiled one is not a page.
enum class Decoding : std::uint8_t { Current, FirstRelease, SecondRelease };

} // namespace midashi

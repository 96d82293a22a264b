#pragma once

#include "core/image/rotation.h"

namespace midashi {

/// What makes a file's pixels upright, as EXIF and TIFF state it: first a mirror from left to right, then a turn.
struct StoredOrientation {
    Rotation turn = Rotation::None;
    bool mirrored = false;

    bool operator==(const StoredOrientation&) const = default;
};

/// The pixels in which other programs count on a page. The picture that is read may have more: a fax's pixels are
/// made square, and a scan in a PDF keeps its own resolution.
struct SourceGrid {
    /// Upright. For a PDF, at 300 dpi.
    cv::Size size;
    StoredOrientation orientation;

    bool operator==(const SourceGrid&) const = default;
};

/// By which rules a file is opened. Boxes and page numbers that were stored under the first release's hold only under
/// those: every picture of a TIFF is a page, pixels are never resampled, and PNG and WebP have no orientation.
/// Under the second release's, any smaller picture of the same shape after a tiled one in a TIFF is no page.
enum class Decoding : std::uint8_t { Current, FirstRelease, SecondRelease };

} // namespace midashi

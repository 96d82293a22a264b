#pragma once

// From a scan's picture to its text. The window and the command line both read through here.

#include "core/project/project.h"

namespace midashi {

/// A scan's picture as it was loaded, turned by the scan's rotation.
struct ScanPicture {
    cv::Mat image;
    Fingerprint fingerprint;
    SourceGrid grid;
};

struct ScanReadOptions {
    Engine engine = Engine::Auto;
    /// As in ReadOptions.
    float reject = 0;
    /// Whether each line gets its Sc curve. Only for a region that is the whole page.
    bool curves = false;
};

/// What was read in some regions of a scan. It can be worked out on one thread and stored on another.
class ScanReading {
public:
    /// Finds which way is up, if the scan may still be turned.
    ScanReading(const Scan& scan, const ScanPicture& picture, const std::vector<RegionSettings>& regions,
                const Knowledge& knowledge, const ScanReadOptions& options, const std::stop_token& stop);

    /// Merges it around the corrections, in the regions whose settings are still the same, which get this
    /// Region::readAt. Returns false and does nothing if the scan was turned meanwhile.
    bool storeIn(Scan& scan, int readAt) &&;

private:
    Fingerprint m_fingerprint;
    SourceGrid m_grid;
    cv::Size m_size;
    /// How the picture had been turned, and how much further it must be. Boxes are on the latter.
    Rotation m_given;
    Rotation m_found = Rotation::None;
    std::vector<std::pair<RegionSettings, Reading>> m_regions;
};

} // namespace midashi

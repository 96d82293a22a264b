#pragma once

// From a scan's image to its text. Both the GUI and the command line use this.

#include "core/project/project.h"

namespace midashi {

/// A scan's loaded image, with the scan's rotation applied.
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

/// The recognition results for some regions of a scan. They can be computed on one thread and stored on another.
class ScanReading {
public:
    /// Also detects the orientation, if Scan::mayBeTurned().
    ScanReading(const Scan& scan, const ScanPicture& picture, const std::vector<RegionSettings>& regions,
                const Knowledge& knowledge, const ScanReadOptions& options, const std::stop_token& stop);

    /// Merges the results into the regions whose settings are unchanged, keeping corrections, and sets their
    /// Region::readAt. Returns false and does nothing if the scan was rotated meanwhile.
    bool storeIn(Scan& scan, int readAt) &&;

private:
    Fingerprint m_fingerprint;
    SourceGrid m_grid;
    cv::Size m_size;
    /// The rotation that the image already had, and the further one detected. Boxes refer to the image after both.
    Rotation m_given;
    Rotation m_found = Rotation::None;
    std::vector<std::pair<RegionSettings, Reading>> m_regions;
};

} // namespace midashi

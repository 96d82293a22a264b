#include "core/project/scan_reading.h"

#include "core/pipeline/curves.h"
#include "core/pipeline/pipeline.h"
#include "core/project/corrections.h"
#include "core/project/regions.h"

namespace midashi {

ScanReading::ScanReading(const Scan& scan, const ScanPicture& picture, const std::vector<RegionSettings>& regions,
                         const Knowledge& knowledge, const ScanReadOptions& options, const std::stop_token& stop)
    : m_fingerprint(picture.fingerprint), m_grid(picture.grid), m_given(scan.turn())
{
    const ReadOptions common{.engine = options.engine,
                             .reject = options.reject,
                             // Engine::Paper takes its Sc curve from its own trace.
                             .trace = options.curves && options.engine == Engine::Paper,
                             .rotation = scan.mayBeTurned() ? std::nullopt : std::optional(Rotation::None)};
    for (const RegionSettings& settings : regions) {
        Reading reading = readRegionWith(picture.image, settings, knowledge, common, stop);
        if (options.curves)
            addCurves(reading, picture.image, knowledge, stop);
        m_found = reading.rotation;
        m_regions.emplace_back(settings, turnedReading(std::move(reading), picture.image.size(), m_found));
    }
    m_size = turned(picture.image.size(), m_found);
}

bool ScanReading::storeIn(Scan& scan, int readAt) &&
{
    if (scan.turn() != m_given || (m_found != Rotation::None && !scan.mayBeTurned()))
        return false;
    scan.rotation = m_given + m_found;
    scan.fingerprint = m_fingerprint;
    scan.grid = m_grid;
    rescale(scan, m_size);
    for (Region& region : scan.regions) {
        const auto read = std::ranges::find(m_regions, region.settings, &decltype(m_regions)::value_type::first);
        // Its lines may have been rearranged while it was being read.
        if (read == m_regions.end() || (region.kept && region.readAt != 0))
            continue;
        // Several regions may have the same settings.
        takeReading(region, scan.regions.size() > 1 ? Reading(read->second) : std::move(read->second));
        region.readAt = readAt;
        region.kept = region.layout && region.layout->arranged;
    }
    leaveToDrawnRegions(scan);
    return true;
}

} // namespace midashi

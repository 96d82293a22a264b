#pragma once

#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/project/scan_reading.h"

namespace midashi {

/// Reads whole pages that nobody has worked on, all in the same way. Any number of threads may use one.
class ScanReader {
public:
    /// Loads what the mode and the engine need. Of `options`, the engine counts over that of the sources, and the
    /// trace asks for each line's Sc curve. Without `reject` the mode's own holds. Throws FileError.
    ScanReader(KnowledgeSources sources, const ReadOptions& options, std::optional<float> reject);

    const Knowledge& knowledge() const { return m_knowledge; }
    /// The scan of this page, before it is read.
    Scan unread(std::filesystem::path file, int page) const;
    /// `picture` is turned as the scan says.
    Scan read(Scan scan, const ScanPicture& picture, const std::stop_token& stop = {}) const;

private:
    RegionSettings m_settings;
    std::optional<Rotation> m_rotation;
    ScanReadOptions m_options;
    Knowledge m_knowledge;
};

} // namespace midashi

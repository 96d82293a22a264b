#pragma once

#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/project/scan_reading.h"

namespace midashi {

/// Recognises whole, unedited pages, all with the same settings. Thread-safe.
class ScanReader {
public:
    /// Loads what the mode and the engine need. The engine in `options` overrides that in `sources`, and its `trace`
    /// requests each line's Sc curve. `reject` defaults to the mode's threshold. Throws FileError.
    ScanReader(KnowledgeSources sources, const ReadOptions& options, std::optional<float> reject);

    const Knowledge& knowledge() const { return m_knowledge; }
    /// The scan of this page, before it is read.
    Scan unread(std::filesystem::path file, int page) const;
    /// `picture` must already have the scan's rotation applied.
    Scan read(Scan scan, const ScanPicture& picture, const std::stop_token& stop = {}) const;

private:
    RegionSettings m_settings;
    std::optional<Rotation> m_rotation;
    ScanReadOptions m_options;
    Knowledge m_knowledge;
};

} // namespace midashi

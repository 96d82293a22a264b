#include "core/io/scan_reader.h"

namespace midashi {

ScanReader::ScanReader(KnowledgeSources sources, const ReadOptions& options, std::optional<float> reject)
    : m_settings{.mode = sources.mode,
                 .direction = options.direction,
                 .level = options.level,
                 .windowWidth = options.windowWidth,
                 .structure = options.structure},
      m_rotation(options.rotation), m_options{options.engine, reject.value_or(traitsOf(sources.mode).reject),
                                              options.trace}
{
    sources.engine = options.engine;
    // The network covers every character of the built-in dictionary, which is then needed only to compare with the
    // user's patterns, and for the Sc curves.
    sources.builtInDictionary &= sources.engine != Engine::Auto || !sources.dictionaries.empty() || m_options.curves;
    m_knowledge = loadKnowledge(sources);
}

Scan ScanReader::unread(std::filesystem::path file, int page) const
{
    return {.file = std::move(file), .page = page, .regions = {{m_settings}}, .rotation = m_rotation};
}

Scan ScanReader::read(Scan scan, const ScanPicture& picture, const std::stop_token& stop) const
{
    ScanReading(scan, picture, {m_settings}, m_knowledge, m_options, stop).storeIn(scan, 1);
    return scan;
}

} // namespace midashi

#include "core/compat/corrections.h"

namespace midashi {

void mergeReading(Region& region, std::vector<Line> fresh, std::optional<Filing> filing)
{
    std::optional<PageLayout> layout = layoutFromLineNumbers(fresh);
    takeReading(region, {.lines = std::move(fresh), .filing = std::move(filing), .layout = std::move(layout)});
}

} // namespace midashi

#pragma once

#include "core/project/corrections.h"

namespace midashi {

void mergeReading(Region& region, std::vector<Line> fresh, std::optional<Filing> filing = {});

} // namespace midashi

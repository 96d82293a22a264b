#pragma once

#include "core/headline/strip.h"
#include "core/pipeline/region_settings.h"

namespace midashi {

/// The region in which a line of a page can be read as a crop.
RegionSettings regionAround(const LineFrame& line, cv::Size page);
RegionSettings regionAround(const Line& line, cv::Size page);

} // namespace midashi

#pragma once

#include "core/pipeline/region_settings.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// The region in which a line of a page can be read as a crop.
RegionSettings regionAround(const LineFrame& line, cv::Size page);
RegionSettings regionAround(const Line& line, cv::Size page);

} // namespace midashi

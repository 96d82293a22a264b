#pragma once

#include "core/pipeline/region_settings.h"

#include <stop_token>

namespace midashi {

/// Gives every line of a reading of this image its Sc curve. Those of the reading's trace are used where it has them.
/// A character that the network read loses confidence where Sc reads another.
void addCurves(Reading& reading, const cv::Mat& image, const Knowledge& knowledge, const std::stop_token& stop = {});

/// p(y) in the region around a line of a page, and that line's curve. It is relative to the region's area.
Trace traceOnPage(const cv::Mat& page, const Line& line, const RegionSettings& around, const Knowledge& knowledge,
                  const std::stop_token& stop = {});

} // namespace midashi

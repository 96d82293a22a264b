#pragma once

#include "core/pipeline/pipeline.h"

namespace midashi {

Reading readTurnedRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                         bool trace, std::optional<Rotation> rotation, const std::stop_token& stop);

} // namespace midashi

#pragma once

// Which recogniser reads what. The window and the command line both come through here.

#include "core/project/project.h"
#include "core/structure/structure.h"

namespace midashi {

/// The picture of a region, as readRegion() hands it on. Empty if the region lies outside the page.
cv::Mat pictureOf(const cv::Mat& page, const RegionSettings& settings);

/// The structure of a region that lies on the page.
Structure structureOf(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                      const std::stop_token& stop = {});

/// One headline region for each headline on a page, in reading order.
std::vector<RegionSettings> headlineRegions(const cv::Mat& page, const Knowledge& knowledge,
                                            const std::stop_token& stop = {});

/// Hands an image to the recogniser for its mode.
Reading readAs(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
               const NumeralGuidance& guidance = {}, const std::stop_token& stop = {});

/// Reads a region. Its lines are in page coordinates; its trace stays relative to areaOf().
Reading readRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                   bool trace, const std::stop_token& stop = {});

} // namespace midashi

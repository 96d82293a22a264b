#pragma once

// From a picture to its text, in any mode. The window and the command line both come through here.

#include "core/forms/register/registration.h"
#include "core/pipeline/region_settings.h"
#include "core/structure/structure.h"

namespace midashi {

/// The structure of a region that lies on the page.
Structure structureOf(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                      const std::stop_token& stop = {});

/// One headline region for each headline on a page, in reading order.
std::vector<RegionSettings> headlineRegions(const cv::Mat& page, const Knowledge& knowledge,
                                            const std::stop_token& stop = {});

/// Works out the structure of an unfilled form that is turned by `rotation` first, or as it needs to be.
Registration registerTurnedForm(const cv::Mat& blank, std::optional<Rotation> rotation, const Knowledge& knowledge,
                                const Progress& progress = {});

/// The role of a line that was not found by laying out a page.
TextRole usualRole(Mode mode, const std::string& field);

/// Turns an image upright and hands it to the recogniser for its mode. Without the networks, no turn is found and
/// `Auto` takes everything for a crop.
Reading readAs(Mode mode, const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
               const NumeralGuidance& guidance = {}, const std::stop_token& stop = {});

/// Reads a region. Its lines are in page coordinates; its trace stays relative to areaOf().
Reading readRegion(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge, Engine engine,
                   bool trace, const std::stop_token& stop = {});
/// The same with any options. The region's settings take the place of their namesakes among these.
Reading readRegionWith(const cv::Mat& page, const RegionSettings& settings, const Knowledge& knowledge,
                       ReadOptions options, const std::stop_token& stop);

} // namespace midashi

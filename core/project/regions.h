#pragma once

// Edits to the regions of a scan.

#include "core/project/project.h"

namespace midashi {

/// Adds a region and returns its index. The first one drawn takes the place of the whole page,
/// whose corrections and found headlines get regions of their own.
int addRegion(Scan& scan, const cv::Rect& box);
/// Puts regions that were found in the place of the old ones. One that was drawn or corrected stays, but for
/// an uncorrected one that holds several of the new.
void replaceRegions(Scan& scan, const std::vector<RegionSettings>& found);
/// Without a region left, the whole page is one again.
void removeRegion(Scan& scan, int region);

/// Scales every box to an image of another size.
void rescale(Scan& scan, cv::Size size);

} // namespace midashi

#pragma once

// Edits to the regions of a scan.

#include "core/project/project.h"

namespace midashi {

/// Adds a region and returns its index. A page of text stays around it. Otherwise the first one drawn takes the place
/// of the whole page, whose corrections and found headlines get regions of their own.
int addRegion(Scan& scan, const cv::Rect& box);
/// Puts regions that were found in the place of the old ones. One that was drawn or corrected stays, but for
/// an uncorrected one that holds several of the new.
void replaceRegions(Scan& scan, const std::vector<RegionSettings>& found);
/// Without a region left, the whole page is one again.
void removeRegion(Scan& scan, int region);

/// Takes from a page of text what was not corrected and lies in a region drawn on it.
void leaveToDrawnRegions(Scan& scan);
/// Marks a page of text as unread, since a region drawn on it has moved or gone.
void reopenPage(Scan& scan);

/// Sets the role of the block that a line is in, or of a region that is no page, for this and all later readings.
void giveRole(Scan& scan, const Place& place, TextRole role);

/// Turns the picture further. Regions and corrections turn with it, and the rest is to be read again.
void turn(Scan& scan, Rotation rotation);

/// Scales every box to an image of another size.
void rescale(Scan& scan, cv::Size size);

} // namespace midashi

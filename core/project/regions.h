#pragma once

// Edits to the regions of a scan.

#include "core/project/project.h"

namespace midashi {

/// Adds a region and returns its index. A whole-page region with a page layout is kept around it. Otherwise the first
/// drawn region replaces the whole-page one, whose corrections and detected headlines get their own regions.
int addRegion(Scan& scan, const cv::Rect& box);
/// Replaces the regions with detected ones. Drawn or corrected regions are kept, except an uncorrected one that
/// contains several of the new ones.
void replaceRegions(Scan& scan, const std::vector<RegionSettings>& found);
/// Removing the last region restores the whole-page region.
void removeRegion(Scan& scan, int region);

/// Removes from a laid-out page the uncorrected text that lies inside a region drawn on it.
void leaveToDrawnRegions(Scan& scan);
/// Marks a laid-out page as unread, after a region drawn on it was moved or removed.
void reopenPage(Scan& scan);

/// Sets the role of a line's block, or of a whole region without a page layout. It persists across re-recognition.
void giveRole(Scan& scan, const Place& place, TextRole role);

/// Rotates the scan further. Regions and corrections rotate with it, and the rest needs re-recognition.
void turn(Scan& scan, Rotation rotation);

/// Scales every box to an image of another size.
void rescale(Scan& scan, cv::Size size);

} // namespace midashi

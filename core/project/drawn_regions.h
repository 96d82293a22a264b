#pragma once

// A region drawn on a page keeps its own settings, but its text belongs at its place among the page's lines.

#include "core/project/project.h"

namespace midashi {

struct PlaceOnPage {
    /// The page's region, and the line there that the text stands next to.
    int region = 0;
    int line = 0;
    bool before = false;
};

/// Nothing unless the region is a crop with text, drawn on a page that has blocks.
std::optional<PlaceOnPage> placeOnPageOf(const Scan& scan, int region);

/// Turns such a region into lines of the page, and removes it. Does nothing for any other.
void absorbRegion(Scan& scan, int region);

/// For a box where a page has no text: the role of the nearest line if it is about as thick, or else Headline.
TextRole likelyRoleOf(const cv::Rect& box, const Region& page);

} // namespace midashi

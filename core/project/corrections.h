#pragma once

// Edits to a scan's regions and text. What a person changes is marked confirmed, and no later reading touches it.

#include "core/project/project.h"

namespace midashi {

/// Takes a new reading, except where characters were confirmed or erased.
void mergeReading(Region& region, std::vector<Line> fresh);

/// Changes a line to read `text`. Characters that stay keep their boxes; typed ones share those they replace.
void retype(Region& region, int line, std::string_view text);

/// Confirms a character as `text`. What it read before becomes an alternative.
void correct(Character& character, const std::string& text);

void removeCharacter(Region& region, int line, int character);
/// Moves or resizes a character's box, and returns its line and index afterwards.
std::pair<int, int> moveCharacter(Region& region, int line, int character, const cv::Rect& box);
/// Puts a character into the line that its box belongs to, or into a new one, and returns its line and index.
std::pair<int, int> insertCharacter(Region& region, Character character, Direction newLineDirection);

/// Adds a region and returns its index. The first one drawn takes the place of the whole page.
int addRegion(Scan& scan, const cv::Rect& box);
/// Puts regions that were found in the place of the old ones. Those with corrections stay.
void replaceRegions(Scan& scan, const std::vector<RegionSettings>& found);
/// Without a region left, the whole page is one again.
void removeRegion(Scan& scan, int region);

/// Scales every box to an image of another size.
void rescale(Scan& scan, cv::Size size);

} // namespace midashi

#pragma once

// Edits to a region's text. What a person changes is marked confirmed, and re-recognition never changes it.

#include "core/project/project.h"

namespace midashi {

/// Merges in a new recognition result, keeping confirmed and erased characters. Confirmed lines follow renamed fields.
/// A corrected form that is no longer identified is left unchanged.
void takeReading(Region& region, Reading reading);

/// Changes a line's text to `text`. Unchanged characters keep their boxes; typed ones share the boxes of those they
/// replace. `unchangedEnd` is the text after the cursor, which disambiguates repeated characters.
void retype(Region& region, int line, std::string_view text, std::string_view unchangedEnd = {});

/// Confirms a character as `text`. Its old text becomes an alternative.
void correct(Character& character, const std::string& text);

void removeCharacter(Region& region, int line, int character);
/// Moves or resizes a character's box, and returns its line and index afterwards.
std::pair<int, int> moveCharacter(Region& region, int line, int character, const cv::Rect& box);
/// Puts a character into the line that its box belongs to, or into a new one, and returns its line and index.
/// It is confirmed, unless it is only `drawn`.
std::pair<int, int> insertCharacter(Region& region, Character character, Direction newLineDirection);

} // namespace midashi

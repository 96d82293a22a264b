#pragma once

// Edits to a region's text. What a person changes is marked confirmed, and no later reading touches it.

#include "core/project/project.h"

namespace midashi {

/// Takes a new reading, except where characters were confirmed or erased. Those follow their fields to new names.
/// A corrected form that is no longer recognised stays as it is.
void takeReading(Region& region, Reading reading);

/// Changes a line to read `text`. Characters that stay keep their boxes; typed ones share those they replace.
/// `unchangedEnd` is what stands behind the cursor, which tells which of several like characters was meant.
void retype(Region& region, int line, std::string_view text, std::string_view unchangedEnd = {});

/// Confirms a character as `text`. What it read before becomes an alternative.
void correct(Character& character, const std::string& text);

void removeCharacter(Region& region, int line, int character);
/// Moves or resizes a character's box, and returns its line and index afterwards.
std::pair<int, int> moveCharacter(Region& region, int line, int character, const cv::Rect& box);
/// Puts a character into the line that its box belongs to, or into a new one, and returns its line and index.
/// It is confirmed, unless it is only `drawn`.
std::pair<int, int> insertCharacter(Region& region, Character character, Direction newLineDirection);

} // namespace midashi

#pragma once

// Which character box a pattern component belongs to: Fujisawa, Nakano & Kurino 1992, sections II-C and III-D.

#include "core/numerals/hypotheses.h"
#include "core/numerals/numeral_reader.h"

namespace midashi {

/// The box that holds the component's middle; both, if that lies on the boundary of two.
cv::Range boxesOf(const cv::Rect& component, const CharacterBoxes& boxes);

/// Makes a hypothesis pay if its pieces share no box, or if it parts from the next piece within one. These are costs
/// and no bans, since people do write two digits into a box.
void weighByBoxes(std::vector<Hypothesis>& hypotheses, const std::vector<Piece>& pieces, const CharacterBoxes& boxes);

} // namespace midashi

#pragma once

// Which character box a pattern component belongs to: Fujisawa, Nakano & Kurino 1992, sections II-C and III-D.

#include "core/numerals/hypotheses.h"
#include "core/numerals/numeral_reader.h"

namespace midashi {

/// The box that contains the component's centre; both boxes, if it lies on their boundary.
cv::Range boxesOf(const cv::Rect& component, const CharacterBoxes& boxes);

/// Penalises a hypothesis whose pieces share no box, or that is split from the next piece within one box. These are
/// soft constraints, since people do write two digits into one box.
void weighByBoxes(std::vector<Hypothesis>& hypotheses, const std::vector<Piece>& pieces, const CharacterBoxes& boxes);

} // namespace midashi

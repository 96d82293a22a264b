#pragma once

// Lines that were detected in pieces, as at wide spaces, in faint print or on a curled page, or across a gutter.

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// Puts the piece's characters into the line at their places, less those that the line has already.
void absorb(PageLine& line, PageLine piece);

/// The parts of a line that is cut between each two neighbouring characters for which `isCut` holds.
std::vector<PageLine> cutBetween(const PageLine& line,
                                 const std::function<bool(const Character&, const Character&)>& isCut);

/// Cuts the lines that were detected across the gutter between two columns.
void splitAtGutters(std::vector<PageLine>& lines);

/// Joins the pieces on one baseline that touch, or that a line beside them spans, unless a gutter or rule parts them.
void joinPieces(std::vector<PageLine>& lines, const RuleMap& rules);

/// Adds lines that were found at a second look. One that lies on a known line becomes a part of it. Any other is left
/// unread if most of it is doubtful.
void addFoundLines(std::vector<PageLine>& lines, std::vector<PageLine> found);

} // namespace midashi

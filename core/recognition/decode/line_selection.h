#pragma once

#include "core/recognition/common/candidate.h"

namespace midashi {

/// The share of the smaller line that the larger one covers.
float overlapOf(const LineFrame& first, const LineFrame& second);

/// The mean probability of the characters on the line's best path.
float clarityOf(const MatchedLine& line);

/// See MatchedLine::merit.
float meritOf(const std::vector<Candidate>& candidates);

/// The frame cut back to the characters that the line holds.
LineFrame occupiedFrame(const MatchedLine& line);

/// Gives the candidates' stretches in the ems of another frame along the same line.
void moveCandidatesInto(const LineFrame& frame, MatchedLine& line);

/// Of lines that may overlap and cross, the ones that make up the headline, in reading order.
/// Weak lines, ruby and lines in the weaker direction are left out.
std::vector<MatchedLine> selectLines(std::vector<MatchedLine> lines);

/// Whether the picture's edge cuts off about a quarter or more of the line's breadth.
bool isSliced(const LineFrame& frame, cv::Size picture);

/// Whether so many of these characters are solid dots, squares and the like that they are a row of a screen.
bool isRowOfDots(std::u32string_view text);

} // namespace midashi

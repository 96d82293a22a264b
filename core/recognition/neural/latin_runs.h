#pragma once

// A line may hold both scripts. The Japanese reader knows Latin letters too, but the Latin reader knows them better.

#include "core/recognition/common/candidate.h"

namespace midashi {

class LatinNetwork;

/// The frames in which the Latin reader should see the whole of a horizontal line, the likeliest first; none if it is
/// clearly Japanese. `whole` is the frame that the Japanese reader was given.
std::vector<LineFrame> latinFramesOf(const MatchedLine& japanese, const LineFrame& whole);

/// The stretches of a Japanese line that the Latin reader should see.
std::vector<LineFrame> latinRunsOf(const MatchedLine& japanese);

/// Whether the Latin reader sees hardly any other script in the line.
bool isMostlyLatin(const MatchedLine& latin);

/// Whether the Latin reader is sure of the line, and sees no other script in it.
bool isPlainlyLatin(const MatchedLine& latin);

/// Without what the Latin reader takes for another script.
MatchedLine withoutForeign(MatchedLine latin);

/// The line with each place read by the reader that knows its script. The Latin reader's candidates take over the
/// embeddings of those that they replace, so that lessons apply to them.
MatchedLine withLatinRuns(MatchedLine japanese, const MatchedLine& latin, const LatinNetwork& network);

} // namespace midashi

#pragma once

#include "core/recognition/common/candidate.h"

namespace midashi {

/// Averages several readings of one line, in the first one's frame. Candidates that claim the same stretch become one,
/// and one that some readings lack counts for less. It has the embedding of the first reading that gives one.
MatchedLine pooled(std::vector<MatchedLine> views);

} // namespace midashi

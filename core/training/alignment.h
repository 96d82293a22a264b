#pragma once

// Forced alignment: where along its line each character of a transcription stands.

#include "core/recognition/common/candidate.h"

#include <span>

namespace midashi {

/// Positions are along a strip, in its pixels.
struct PlacedCharacter {
    char32_t label = 0;
    float centre = 0;
    float length = 0;
    bool afterSpace = false;
    /// What the reader takes it for; 0 if it sees nothing there.
    char32_t readAs = 0;
};

/// Characters that follow each other with nothing unplaced between them.
using PlacedRun = std::vector<PlacedCharacter>;

/// Characters that were read rightly keep their places. Those between them take the places of what was read there, or
/// share the room if the numbers differ. Long stretches of that kind are left out.
std::vector<PlacedRun> alignedRuns(std::u32string_view text, std::span<const Candidate> candidates, const Strip& strip);

} // namespace midashi

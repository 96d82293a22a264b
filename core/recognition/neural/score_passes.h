#pragma once

// The passes that correct the reader's scores before a line is decoded. They never change a probability.

#include "core/recognition/common/candidate.h"

namespace midashi {

struct ClassScore {
    /// What it counts for in the decoder: its probability, or more.
    float weight;
    float probability;
    char32_t label;
};

/// What the classifier says about one place.
struct ClassScores {
    /// Not empty, and in any order.
    std::vector<ClassScore> classes;
    /// For a character being there at all.
    float logit = 0;
    /// What every reading of the place pays, in nats.
    float cost = 0;
};

void correctClassScores(ClassScores& scores);

/// For the candidates of a line in a picture of this size.
void correctCandidates(MatchedLine& line, cv::Size picture);

} // namespace midashi

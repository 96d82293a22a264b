#pragma once

#include "core/language/language.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

/// How many of the kanji that have two forms were seen in each. A doubtful one counts for less than 1.
struct KanjiForms {
    float old = 0;
    float modern = 0;

    void add(const Candidate& candidate, const Language& language);
    /// The probability that one more is in its old form. Print keeps to one or the other, but for the years in
    /// which the old type was used up.
    float oldShare() const;
};

} // namespace midashi

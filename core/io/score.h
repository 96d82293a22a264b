#pragma once

#include "core/document/line.h"

namespace midashi {

/// Accuracy by edit distance, after NFKC and without white space, and how well confidence predicts it.
struct Score {
    struct Verdict {
        float confidence;
        bool right;
    };

    std::size_t images = 0;
    std::size_t exact = 0;
    std::size_t characters = 0;
    std::size_t errors = 0;
    /// One for each character read.
    std::vector<Verdict> verdicts;
    /// Characters recognised in images that have no text. They lower the accuracy, but are not counted in the errors.
    std::size_t falseCharacters = 0;
    /// For each omitted character, the lower confidence of the two characters beside the gap.
    std::vector<float> omissions;

    /// Returns whether the answer is exactly right.
    bool add(std::string_view truth, const std::vector<Line>& answer);

    double percentCharacters() const;
    double percentExact() const;
    /// The percentage of misread characters that fall within the least confident `share` of all characters. Omitted
    /// characters have no confidence, and are not counted.
    double percentFoundAmongLeastSure(double share) const;
    /// The same for all errors. An omission counts as found if a character beside it is.
    double percentOfErrorsAmongLeastSure(double share) const;
};

} // namespace midashi

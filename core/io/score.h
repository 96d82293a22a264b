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
    /// Read in images that have no text. They count against the others, but are not among the errors.
    std::size_t falseCharacters = 0;
    /// For each character that was missed altogether, the confidence of the less sure one beside the gap.
    std::vector<float> omissions;

    /// Returns whether the answer is exactly right.
    bool add(std::string_view truth, const std::vector<Line>& answer);

    double percentCharacters() const;
    double percentExact() const;
    /// The percentage of wrongly read characters that lie in this share of the least sure. A character that was
    /// missed altogether has no confidence, and is not counted.
    double percentFoundAmongLeastSure(double share) const;
    /// The same of all errors. An omission is found with a character beside it.
    double percentOfErrorsAmongLeastSure(double share) const;
};

} // namespace midashi

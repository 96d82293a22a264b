#pragma once

// The intermediate results of reading numerals, for the view to draw. Positions are in pixels of the input image.

#include "core/numerals/hypotheses.h"

namespace midashi {

struct TracedComponent {
    using Curve = std::vector<cv::Point2f>;

    Curve upper;
    Curve lower;
    std::vector<Curve> loops;
    /// x and H(x).
    Curve widths;
    /// [X1, X2]; empty if the component was too narrow to be searched.
    float searchStart = 0;
    float searchEnd = 0;
};

struct TracedCut {
    Cut cut;
    /// Whether it separates two characters of the chosen path.
    bool chosen = false;
};

struct TracedHypothesis {
    Hypothesis hypothesis;
    /// Its ink, as a mask.
    cv::Mat1b picture;
    bool chosen = false;
};

struct NumeralTrace {
    std::vector<TracedComponent> components;
    /// h_t.
    float thin = 0;
    std::vector<TracedCut> cuts;
    int pieceCount = 0;
    std::vector<TracedHypothesis> hypotheses;
};

} // namespace midashi

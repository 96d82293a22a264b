#pragma once

// Candidates for the touching position: Fujisawa, Nakano & Kurino 1992, Algorithm Parts I and II.

#include "core/numerals/components.h"

namespace midashi {

/// The paper's thresholds in pixels. It gives no values; these follow the digits' height and stroke width.
struct Gauge {
    Gauge(float digitHeight, float strokeWidth)
        : height(digitHeight), touching(1.35F * digitHeight), maybeTouching(0.7F * digitHeight), thin(2 * strokeWidth),
          margin(0.2F * digitHeight), loopDistance(0.5F * strokeWidth)
    {
    }

    float height;
    /// t_w1 and t_w2.
    float touching;
    float maybeTouching;
    /// h_t.
    float thin;
    /// How far [X1, X2] stays from the component's ends.
    float margin;
    /// D_t.
    float loopDistance;
    /// How far step 5 moves a cut's ends along their contours.
    float cornerReach = 0;
    /// A second, higher h_t. With it, Part II is also tried where there are crossings.
    float waist = 0;

    /// The thresholds for when only the paper's cuts are used. Combined with the network's cuts, so many candidates
    /// would only add errors.
    Gauge alone() const;
};

struct TouchAnalysis {
    /// C_U and C_L (eq. 5), both from the leftmost point to the rightmost.
    Contour upper;
    Contour lower;
    /// H(x) (eq. 6), from the component's left edge.
    std::vector<int> widths;
    /// [X1, X2].
    int searchStart = 0;
    int searchEnd = 0;
    std::vector<Cut> cuts;
};

/// A component no wider than t_w2 gets its contours and H(x), but no cuts.
TouchAnalysis analyseTouching(const Component& component, const Gauge& gauge);

} // namespace midashi

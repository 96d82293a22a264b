#pragma once

// The similarity measures of Sawaki & Hagita 1996. Each is 0 where its denominator is.

#include "core/image/bit_pattern.h"

#include <cmath>

namespace midashi {

/// Eq. 2: pixels black in both (a), in the reference only (b), in the input only (c), and in neither (e).
struct Overlap {
    int a = 0;
    int b = 0;
    int c = 0;
    int e = 0;

    /// From the number of pixels, and of black ones in both, in the input and in the reference (eq. 3).
    static Overlap fromCounts(int pixels, int common, int input, int reference)
    {
        return {common, reference - common, input - common, pixels - input - reference + common};
    }

    bool operator==(const Overlap&) const = default;
};

inline Overlap overlap(const BitPattern& input, const BitPattern& reference)
{
    return Overlap::fromCounts(BitPattern::Pixels, input.commonCount(reference), input.blackCount(),
                               reference.blackCount());
}

namespace detail {
inline float overRoot(double numerator, double square)
{
    return square > 0 ? static_cast<float>(numerator / std::sqrt(square)) : 0;
}
} // namespace detail

/// Sc, eq. 4. Reversing the input negates it.
inline float complementarySimilarity(const Overlap& o)
{
    return detail::overRoot(1.0 * o.a * o.e - 1.0 * o.b * o.c, 1.0 * (o.a + o.b) * (o.c + o.e));
}

/// Sc as a fraction of its maximum for an input with `black` black pixels. This is Sf, the unit shown to users.
inline float shareOfMost(float similarity, int black)
{
    return detail::overRoot(similarity, black * (BitPattern::Pixels - black));
}

/// S, eq. 1.
inline float conventionalSimilarity(const Overlap& o)
{
    return detail::overRoot(o.a, 1.0 * (o.a + o.b) * (o.a + o.c));
}

/// Sf, eq. 6: Sc scaled to the range -1 to 1.
inline float fourFoldCorrelation(const Overlap& o)
{
    return detail::overRoot(1.0 * o.a * o.e - 1.0 * o.b * o.c,
                            1.0 * (o.a + o.b) * (o.c + o.e) * (o.a + o.c) * (o.b + o.e));
}

} // namespace midashi

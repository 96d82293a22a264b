#pragma once

// The degradation models of Sawaki & Hagita 1996, sections 4.2 to 4.5.

#include "core/image/bit_pattern.h"

#include <vector>

namespace midashi {

/// A family of random dot images in which each is the one before with one more dot.
/// A seed gives the same dots on every platform, since stored thresholds depend on them.
class RandomDots {
public:
    explicit RandomDots(std::uint32_t seed);

    /// Eq. 8: deletes -percent % of the black pixels, or blackens percent % of the white ones.
    BitPattern withNoise(const BitPattern& pattern, double percent) const;
    /// Deletion or additive noise, whichever leaves about `blackCount` black pixels.
    BitPattern withBlackCount(const BitPattern& pattern, int blackCount) const;

private:
    std::vector<BitPattern> m_images;
};

/// The black pixels that touch a white one: the paper's outline font.
BitPattern outlineOf(const BitPattern& pattern);

} // namespace midashi

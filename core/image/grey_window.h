#pragma once

#include "core/image/bit_pattern.h"

namespace midashi {

/// A 16×16 reduction of a pattern, two rows per word, for the first stage of a search.
using CoarsePattern = std::array<std::uint32_t, 8>;

/// Black where at least two of the four pixels are.
CoarsePattern coarsened(const BitPattern& pattern);

/// A 32×32 window that keeps eight levels of darkness. Sc is linear in its input, so a grey window is matched
/// as three bit planes, and a screen counts as the tint it is and not as noise.
class GreyWindow {
public:
    using Values = std::array<float, BitPattern::Pixels>;

    /// From brightness values, row by row.
    explicit GreyWindow(const Values& brightness);

    /// The window binarised halfway between its dark and its bright tone.
    const BitPattern& binary() const { return m_planes.back(); }
    const CoarsePattern& coarse() const { return m_coarse; }
    /// The standard deviation of the brightness.
    float contrast() const { return m_contrast; }

    /// Sc normalised by the window's standard deviation: -1 to 1, negative for reversed print.
    float correlation(const BitPattern& reference) const;

private:
    std::array<BitPattern, 3> m_planes;
    CoarsePattern m_coarse{};
    float m_sum = 0;
    float m_spread = 0;
    float m_contrast = 0;
};

/// Cuts windows of any position and size out of one grey image, each pixel the mean of the area it covers.
class WindowSampler {
public:
    explicit WindowSampler(const cv::Mat1b& grey);

    /// A box that extends outside the image is clamped to it.
    GreyWindow window(cv::Rect2f box) const;

private:
    cv::Mat1i m_sums;
};

} // namespace midashi

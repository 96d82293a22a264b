#pragma once

#include <opencv2/core/mat.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace midashi {

/// A normalised binary character: the papers' feature vector F or reference pattern T. A set bit is black.
struct BitPattern {
    static constexpr int Side = 32;
    static constexpr int Pixels = Side * Side;

    /// Bit x of a row is the pixel in column x.
    std::array<std::uint32_t, Side> rows{};

    bool at(int x, int y) const { return ((rows[y] >> x) & 1U) != 0; }
    void set(int x, int y, bool black = true) { rows[y] = (rows[y] & ~(1U << x)) | (std::uint32_t{black} << x); }
    int blackCount() const { return commonCount(*this); }

    /// The number of pixels that are black in both: the papers' a.
    int commonCount(const BitPattern& other) const
    {
        int count = 0;
        for (int y = 0; y < Side; y += 2) {
            std::uint64_t ours = 0;
            std::uint64_t theirs = 0;
            std::memcpy(&ours, &rows[y], sizeof ours);
            std::memcpy(&theirs, &other.rows[y], sizeof theirs);
            count += std::popcount(ours & theirs);
        }
        return count;
    }

    /// The bounding box of the black pixels; empty if there are none.
    cv::Rect inkBounds() const;
    /// Ink is 255 and paper 0.
    cv::Mat1b toMask() const;
    /// From a 32×32 image in which values above `level` are ink.
    static BitPattern fromMask(const cv::Mat1b& mask, int level = 127);

    bool operator==(const BitPattern&) const = default;
};

BitPattern operator&(BitPattern left, const BitPattern& right);
BitPattern operator|(BitPattern left, const BitPattern& right);
BitPattern operator~(BitPattern pattern);

} // namespace midashi

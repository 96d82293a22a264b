#pragma once

#include <opencv2/core/mat.hpp>

#include <cstdint>
#include <vector>

namespace midashi {

/// A binary image packed 64 pixels to a word, for long chains of morphology on whole pages. Kernels are rectangles with
/// odd sides, and the results equal those of cv::morphologyEx.
class BitMask {
public:
    /// Sets the pixels that have any of these bits.
    explicit BitMask(const cv::Mat1b& picture, std::uint8_t bits = 0xFF);

    /// 255 where it is set.
    cv::Mat1b toMat() const;

    BitMask dilated(cv::Size window) const;
    BitMask eroded(cv::Size window) const { return ~(~*this).dilated(window); }
    BitMask opened(cv::Size window) const { return eroded(window).dilated(window); }
    BitMask closed(cv::Size window) const { return dilated(window).eroded(window); }

    friend BitMask operator~(BitMask mask);
    friend BitMask operator&(BitMask left, const BitMask& right);
    friend BitMask operator|(BitMask left, const BitMask& right);

private:
    void clearBeyondRows();

    cv::Size m_size;
    /// Each row ends with a blank word, so that nothing is shifted into the next.
    std::size_t m_rowWords;
    std::vector<std::uint64_t> m_words;
};

} // namespace midashi

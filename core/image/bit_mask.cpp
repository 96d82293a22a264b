#include "core/image/bit_mask.h"

#include <opencv2/core/hal/intrin.hpp>

#include <algorithm>
#include <bit>
#include <functional>

namespace midashi {
namespace {

constexpr int WordBits = 64;

/// The shifts that dilate a pixel by `reach`. None exceeds the span already covered, which would leave gaps at the
/// borders.
std::vector<int> stepsTo(int reach)
{
    std::vector<int> steps;
    for (int covered = 0; covered < reach; covered += steps.back())
        steps.push_back(std::min({covered + 1, reach - covered, WordBits - 1}));
    return steps;
}

} // namespace

BitMask::BitMask(const cv::Mat1b& picture, std::uint8_t bits)
    : m_size(picture.size()), m_rowWords(picture.cols / WordBits + 2), m_words(m_rowWords * picture.rows)
{
    constexpr int Lanes = cv::v_uint8x16::nlanes;
    const cv::v_uint8x16 wanted = cv::v_setall_u8(bits);
    for (int y = 0; y < picture.rows; ++y) {
        const uchar* pixels = picture[y];
        std::uint64_t* words = &m_words[y * m_rowWords];
        int x = 0;
        for (; x + Lanes <= picture.cols; x += Lanes) {
            const int set = cv::v_signmask((cv::v_load(pixels + x) & wanted) != cv::v_setzero_u8());
            words[x / WordBits] |= static_cast<std::uint64_t>(set) << (x % WordBits);
        }
        for (; x < picture.cols; ++x)
            words[x / WordBits] |= static_cast<std::uint64_t>((pixels[x] & bits) != 0) << (x % WordBits);
    }
}

cv::Mat1b BitMask::toMat() const
{
    cv::Mat1b picture = cv::Mat1b::zeros(m_size);
    for (int y = 0; y < picture.rows; ++y)
        for (std::size_t index = 0; index < m_rowWords; ++index)
            for (std::uint64_t word = m_words[y * m_rowWords + index]; word != 0; word &= word - 1)
                picture[y][index * WordBits + std::countr_zero(word)] = 255;
    return picture;
}

BitMask BitMask::dilated(cv::Size window) const
{
    BitMask result = *this;
    std::vector<std::uint64_t>& words = result.m_words;
    if (words.empty())
        return result;
    std::vector<std::uint64_t> before;
    for (const int step : stepsTo(window.width / 2)) {
        before = words;
        for (std::size_t i = 0; i + 1 < words.size(); ++i)
            words[i] |= before[i] << step | before[i] >> step | before[i + 1] << (WordBits - step);
        for (std::size_t i = 1; i < words.size(); ++i)
            words[i] |= before[i - 1] >> (WordBits - step);
        result.clearBeyondRows();
    }
    for (const int step : stepsTo(window.height / 2)) {
        before = words;
        const std::size_t offset = step * m_rowWords;
        for (std::size_t i = offset; i < words.size(); ++i)
            words[i] |= before[i - offset];
        for (std::size_t i = offset; i < words.size(); ++i)
            words[i - offset] |= before[i];
    }
    return result;
}

void BitMask::clearBeyondRows()
{
    const std::uint64_t inRow = (std::uint64_t{1} << (m_size.width % WordBits)) - 1;
    for (std::size_t end = m_rowWords; end <= m_words.size(); end += m_rowWords) {
        m_words[end - 2] &= inRow;
        m_words[end - 1] = 0;
    }
}

BitMask operator~(BitMask mask)
{
    std::ranges::transform(mask.m_words, mask.m_words.begin(), std::bit_not());
    mask.clearBeyondRows();
    return mask;
}

BitMask operator&(BitMask left, const BitMask& right)
{
    std::ranges::transform(left.m_words, right.m_words, left.m_words.begin(), std::bit_and());
    return left;
}

BitMask operator|(BitMask left, const BitMask& right)
{
    std::ranges::transform(left.m_words, right.m_words, left.m_words.begin(), std::bit_or());
    return left;
}

} // namespace midashi

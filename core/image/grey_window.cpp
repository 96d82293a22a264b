#include "core/image/grey_window.h"

#include <opencv2/imgproc.hpp>

#include <algorithm>

namespace midashi {
namespace {

constexpr int Side = BitPattern::Side;
constexpr int Pixels = BitPattern::Pixels;

/// Bits 0, 2, 4, … packed into the low half.
std::uint32_t evenBits(std::uint32_t bits)
{
    bits &= 0x55555555U;
    bits = (bits | bits >> 1) & 0x33333333U;
    bits = (bits | bits >> 2) & 0x0F0F0F0FU;
    bits = (bits | bits >> 4) & 0x00FF00FFU;
    return (bits | bits >> 8) & 0xFFFFU;
}

/// Bit `plane` of 32 consecutive bytes, as one word.
std::uint32_t packed(const std::uint8_t* bytes, int plane)
{
    static_assert(std::endian::native == std::endian::little);
    std::uint32_t word = 0;
    for (int x = 0; x < 32; x += 8) {
        std::uint64_t eight = 0;
        std::memcpy(&eight, bytes + x, sizeof eight);
        // The product gathers the lowest bit of each byte in its top byte.
        word |= static_cast<std::uint32_t>(((eight >> plane) & 0x0101010101010101U) * 0x0102040810204080U >> 56) << x;
    }
    return word;
}

struct Tones {
    float dark;
    float bright;
};

/// The means below and above `level`. Integer sums, so that the compiler may vectorise them.
Tones tonesAround(const std::array<std::uint8_t, Pixels>& values, int total, int level)
{
    int darkSum = 0;
    int darkCount = 0;
    for (const int value : values) {
        const int dark = value <= level ? 1 : 0;
        darkSum += dark * value;
        darkCount += dark;
    }
    const auto mean = [level](int sum, int count) {
        return count > 0 ? static_cast<float>(sum) / static_cast<float>(count) : static_cast<float>(level);
    };
    return {mean(darkSum, darkCount), mean(total - darkSum, Pixels - darkCount)};
}

struct Edge {
    int index;
    float fraction;
};

std::array<Edge, Side + 1> edges(float start, float length, int limit)
{
    std::array<Edge, Side + 1> result{};
    for (int i = 0; i <= Side; ++i) {
        const float position = start + length * static_cast<float>(i) / Side;
        const int index = std::min(static_cast<int>(position), limit - 1);
        result[i] = {index, position - static_cast<float>(index)};
    }
    return result;
}

} // namespace

CoarsePattern coarsened(const BitPattern& pattern)
{
    CoarsePattern coarse{};
    for (int y = 0; y < Side; y += 2) {
        const std::uint32_t upper = pattern.rows[y];
        const std::uint32_t lower = pattern.rows[y + 1];
        const std::uint32_t either = upper | lower;
        const std::uint32_t both = upper & lower;
        coarse[y / 4] |= evenBits((either & either >> 1) | both | both >> 1) << (y % 4 * 8);
    }
    return coarse;
}

GreyWindow::GreyWindow(const Values& brightness)
{
    std::array<std::uint8_t, Pixels> values{};
    int total = 0;
    int squares = 0;
    for (int i = 0; i < Pixels; ++i) {
        const int value = std::clamp(static_cast<int>(brightness[i]), 0, 255);
        values[i] = static_cast<std::uint8_t>(value);
        total += value;
        squares += value * value;
    }
    m_contrast = static_cast<float>(std::sqrt(1.0 * squares * Pixels - 1.0 * total * total) / Pixels);

    Tones tones = tonesAround(values, total, total / Pixels);
    tones = tonesAround(values, total, static_cast<int>((tones.dark + tones.bright) / 2));
    const float middle = (tones.dark + tones.bright) / 2;
    // The eight levels extend a little beyond the dark and the bright mean.
    const float levelsPerGrey = 6 / std::max(tones.bright - tones.dark, 4.F);
    std::array<std::uint8_t, Pixels> levels{};
    int sum = 0;
    int levelSquares = 0;
    for (int i = 0; i < Pixels; ++i) {
        const int level = std::clamp(static_cast<int>(3.999F + (middle - values[i]) * levelsPerGrey), 0, 7);
        levels[i] = static_cast<std::uint8_t>(level);
        sum += level;
        levelSquares += level * level;
    }
    m_sum = static_cast<float>(sum);
    m_spread = std::sqrt(static_cast<float>(Pixels * levelSquares - sum * sum));
    for (int plane = 0; plane < 3; ++plane)
        for (std::size_t y = 0; y < Side; ++y)
            m_planes[plane].rows[y] = packed(&levels[y * Side], plane);

    std::array<std::uint8_t, Pixels / 4> reduced{};
    for (std::size_t y = 0; y < Side / 2; ++y) {
        const std::uint8_t* row = &levels[2 * y * Side];
        for (std::size_t x = 0; x < Side / 2; ++x)
            reduced[y * Side / 2 + x] = row[2 * x] + row[2 * x + 1] + row[Side + 2 * x] + row[Side + 2 * x + 1] >= 14;
    }
    for (std::size_t word = 0; word < m_coarse.size(); ++word)
        m_coarse[word] = packed(&reduced[word * 32], 0);
}

float GreyWindow::correlation(const BitPattern& reference) const
{
    const int common = m_planes[0].commonCount(reference) + 2 * m_planes[1].commonCount(reference) +
                       4 * m_planes[2].commonCount(reference);
    const auto black = static_cast<float>(reference.blackCount());
    const float scale = m_spread * std::sqrt(black * (Pixels - black));
    return scale > 0 ? (static_cast<float>(Pixels * common) - black * m_sum) / scale : 0;
}

WindowSampler::WindowSampler(const cv::Mat1b& grey)
{
    cv::integral(grey, m_sums, CV_32S);
}

GreyWindow WindowSampler::window(cv::Rect2f box) const
{
    const cv::Rect2f bounds(0, 0, static_cast<float>(m_sums.cols - 1), static_cast<float>(m_sums.rows - 1));
    box &= bounds;
    GreyWindow::Values values{};
    if (box.width < 1 || box.height < 1)
        return GreyWindow(values);
    const auto xs = edges(box.x, box.width, m_sums.cols - 1);
    const auto ys = edges(box.y, box.height, m_sums.rows - 1);
    const int left = xs.front().index;
    const int width = xs.back().index + 2 - left;
    const float perArea = Pixels / box.area();

    cv::AutoBuffer<float, 160> band(width);
    for (int y = 0; y < Side; ++y) {
        // Running sums along the band between two edges. Differences are taken as integers, where they are exact.
        const int* top = &m_sums(ys[y].index, left);
        const int* belowTop = top + m_sums.cols;
        const int* bottom = &m_sums(ys[y + 1].index, left);
        const int* belowBottom = bottom + m_sums.cols;
        const float topFraction = ys[y].fraction;
        const float bottomFraction = ys[y + 1].fraction;
        float* sums = band.data();
        for (int x = 0; x < width; ++x)
            sums[x] = static_cast<float>(bottom[x] - top[x]) - topFraction * static_cast<float>(belowTop[x] - top[x]) +
                      bottomFraction * static_cast<float>(belowBottom[x] - bottom[x]);
        std::array<float, Side + 1> upTo{};
        for (int x = 0; x <= Side; ++x) {
            const float* at = sums + (xs[x].index - left);
            upTo[x] = at[0] + xs[x].fraction * (at[1] - at[0]);
        }
        for (int x = 0; x < Side; ++x)
            values[y * Side + x] = (upTo[x + 1] - upTo[x]) * perArea + 0.5F;
    }
    return GreyWindow(values);
}

} // namespace midashi

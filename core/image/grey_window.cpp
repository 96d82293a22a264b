#include "core/image/grey_window.h"

#include <opencv2/core/hal/intrin.hpp>
#include <opencv2/imgproc.hpp>

#include <algorithm>

// The clones compute the same, since AVX2 brings no fused multiplication.
#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define MIDASHI_ALSO_FOR_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define MIDASHI_ALSO_FOR_AVX2
#endif

namespace midashi {
namespace {

constexpr int Side = BitPattern::Side;
constexpr int Pixels = BitPattern::Pixels;
constexpr int VectorLength = 8;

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
    const auto half = [plane](const std::uint8_t* sixteen) {
        return static_cast<std::uint32_t>(
            cv::v_signmask(cv::v_reinterpret_as_u8(cv::v_reinterpret_as_u16(cv::v_load(sixteen)) << (7 - plane))));
    };
    return half(bytes) | half(bytes + 16) << 16U;
}

using Bytes = std::array<std::uint8_t, Pixels>;

struct Sums {
    int values = 0;
    int squares = 0;
};

/// Stores each value times `gain` plus `offset`, cut down to a whole number from 0 to `highest`.
MIDASHI_ALSO_FOR_AVX2 Sums quantise(const GreyWindow::Values& values, float gain, float offset, int highest,
                                    Bytes& __restrict bytes)
{
    Sums sums;
    for (int i = 0; i < Pixels; ++i) {
        const int value = std::clamp(static_cast<int>(values[i] * gain + offset), 0, highest);
        bytes[i] = static_cast<std::uint8_t>(value);
    }
    for (const std::int16_t value : bytes) {
        sums.values += value;
        sums.squares += value * value;
    }
    return sums;
}

struct Tones {
    float dark;
    float bright;
};

/// The means below and above `level`.
Tones tonesAround(const Bytes& values, int total, int level)
{
    const cv::v_uint8x16 limit = cv::v_setall_u8(cv::saturate_cast<std::uint8_t>(level));
    cv::v_uint16x8 sums = cv::v_setzero_u16();
    cv::v_uint8x16 counts = cv::v_setzero_u8();
    for (std::size_t i = 0; i < Pixels; i += 16) {
        const cv::v_uint8x16 some = cv::v_load(&values[i]);
        const cv::v_uint8x16 dark = some <= limit;
        cv::v_uint16x8 low;
        cv::v_uint16x8 high;
        cv::v_expand(some & dark, low, high);
        sums += low + high;
        counts = cv::v_sub_wrap(counts, dark);
    }
    const auto darkSum = static_cast<int>(cv::v_reduce_sum(sums));
    const auto darkCount = static_cast<int>(cv::v_reduce_sum(counts));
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

using Band = std::array<float, Side>;

/// The running sums along the band between two edges. Differences are taken as integers, where they are exact.
MIDASHI_ALSO_FOR_AVX2 void sumBands(const cv::Mat1i& sums, const std::array<Edge, Side + 1>& edges, int first,
                                    int count, float* __restrict bands)
{
    for (int band = 0; band < Side; ++band, bands += count) {
        const int* start = &sums(edges[band].index, first);
        const int* afterStart = start + sums.cols;
        const int* end = &sums(edges[band + 1].index, first);
        const int* afterEnd = end + sums.cols;
        const float startFraction = edges[band].fraction;
        const float endFraction = edges[band + 1].fraction;
        for (int i = 0; i < count; ++i)
            bands[i] = static_cast<float>(end[i] - start[i]) -
                       startFraction * static_cast<float>(afterStart[i] - start[i]) +
                       endFraction * static_cast<float>(afterEnd[i] - end[i]);
    }
}

/// `running` holds, for each row of the image from `first` on, the sums above it in the window's columns.
MIDASHI_ALSO_FOR_AVX2 void takeMeans(const float* running, int first, const std::array<Edge, Side + 1>& edges,
                                     float perArea, GreyWindow::Values& __restrict values)
{
    Band above{};
    for (std::size_t y = 0; y <= Side; ++y) {
        const float* at = running + static_cast<std::ptrdiff_t>(edges[y].index - first) * Side;
        const float fraction = edges[y].fraction;
        float* row = &values[(y == 0 ? 0 : y - 1) * Side];
        for (int x = 0; x < Side; ++x) {
            const float upTo = at[x] + fraction * (at[x + Side] - at[x]);
            row[x] = (upTo - above[x]) * perArea + 0.5F;
            above[x] = upTo;
        }
    }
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
    Bytes values;
    const auto [total, squares] = quantise(brightness, 1, 0, 255, values);
    m_contrast = static_cast<float>(std::sqrt(1.0 * squares * Pixels - 1.0 * total * total) / Pixels);

    Tones tones = tonesAround(values, total, total / Pixels);
    tones = tonesAround(values, total, static_cast<int>((tones.dark + tones.bright) / 2));
    const float middle = (tones.dark + tones.bright) / 2;
    // The eight levels extend a little beyond the dark and the bright mean.
    const float levelsPerGrey = 6 / std::max(tones.bright - tones.dark, 4.F);
    Bytes levels;
    Values rounded;
    std::ranges::copy(values, rounded.begin());
    const auto [sum, levelSquares] = quantise(rounded, -levelsPerGrey, 3.999F + middle * levelsPerGrey, 7, levels);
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
    // Transposed and padded, so that both passes of window() run over whole vectors.
    cv::integral(grey.t(), m_sums, CV_32S);
    cv::copyMakeBorder(m_sums, m_sums, 0, 0, 0, VectorLength, cv::BORDER_CONSTANT);
}

GreyWindow WindowSampler::window(cv::Rect2f box) const
{
    const cv::Size size(m_sums.rows - 1, m_sums.cols - 1 - VectorLength);
    box &= cv::Rect2f({}, cv::Size2f(size));
    if (box.width < 1 || box.height < 1)
        return GreyWindow(GreyWindow::Values{});
    const auto ys = edges(box.y, box.height, size.height);
    const int top = ys.front().index;
    const int count = static_cast<int>(cv::alignSize(ys.back().index + 2 - top, VectorLength));
    cv::AutoBuffer<float, std::size_t{2} * Side * 80> buffer(std::size_t{2} * Side * count);
    const cv::Mat1f bands(Side, count, buffer.data());
    cv::Mat1f running(count, Side, buffer.data() + bands.total());
    sumBands(m_sums, edges(box.x, box.width, size.width), top, count, buffer.data());
    for (int x = 0; x < Side; x += 4) {
        for (int y = 0; y < count; y += 4) {
            std::array<cv::v_float32x4, 4> turned;
            cv::v_transpose4x4(cv::v_load(&bands(x, y)), cv::v_load(&bands(x + 1, y)), cv::v_load(&bands(x + 2, y)),
                               cv::v_load(&bands(x + 3, y)), turned[0], turned[1], turned[2], turned[3]);
            for (int i = 0; i < 4; ++i)
                cv::v_store(&running(y + i, x), turned[i]);
        }
    }
    GreyWindow::Values values;
    takeMeans(running[0], top, ys, Pixels / box.area(), values);
    return GreyWindow(values);
}

} // namespace midashi

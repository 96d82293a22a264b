#include "core/image/noise.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace midashi {

RandomDots::RandomDots(std::uint32_t seed) : m_images(BitPattern::Pixels + 1)
{
    // std::shuffle and the standard distributions differ between libraries; the engine itself does not.
    std::mt19937 random(seed);
    std::array<int, BitPattern::Pixels> order{};
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = 0; i < order.size(); ++i) {
        std::swap(order[i], order[i + random() % (order.size() - i)]);
        m_images[i + 1] = m_images[i];
        m_images[i + 1].set(order[i] % BitPattern::Side, order[i] / BitPattern::Side);
    }
}

BitPattern RandomDots::withNoise(const BitPattern& pattern, double percent) const
{
    const BitPattern& dots = m_images[std::lround(std::min(std::abs(percent), 100.0) / 100 * BitPattern::Pixels)];
    return percent < 0 ? pattern & ~dots : pattern | dots;
}

BitPattern RandomDots::withBlackCount(const BitPattern& pattern, int blackCount) const
{
    const int black = pattern.blackCount();
    const int changeable = blackCount < black ? black : BitPattern::Pixels - black;
    return withNoise(pattern, 100.0 * (blackCount - black) / std::max(changeable, 1));
}

BitPattern outlineOf(const BitPattern& pattern)
{
    const auto acrossRow = [&](int y) {
        const std::uint32_t row = y < 0 || y >= BitPattern::Side ? 0 : pattern.rows[y];
        return row & (row << 1) & (row >> 1);
    };
    BitPattern outline;
    for (int y = 0; y < BitPattern::Side; ++y)
        outline.rows[y] = pattern.rows[y] & ~(acrossRow(y - 1) & acrossRow(y) & acrossRow(y + 1));
    return outline;
}

} // namespace midashi

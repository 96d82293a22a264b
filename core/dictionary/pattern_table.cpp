#include "core/dictionary/pattern_table.h"

#include <opencv2/core/utility.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace midashi {
namespace {

float blackCountOf(PatternTable::Words words)
{
    int count = 0;
    for (const std::uint32_t word : words)
        count += std::popcount(word);
    return static_cast<float>(count);
}

/// Sorts like (score descending, index ascending) in one comparison: positive floats order like their bits.
std::uint64_t rank(const Hit& hit)
{
    return std::uint64_t{std::bit_cast<std::uint32_t>(hit.score)} << 32 | ~hit.index;
}

} // namespace

void PatternTable::add(Words words)
{
    const float black = blackCountOf(words);
    const float variance = black * (static_cast<float>(32 * words.size()) - black);
    append(words, variance > 0 ? 1 / std::sqrt(variance) : 0);
}

void PatternTable::addUnweighted(Words words)
{
    append(words, 1);
}

void PatternTable::append(Words words, float weight)
{
    const std::size_t lane = m_size++ % kernel::Lanes;
    if (lane == 0) {
        m_words.resize(m_words.size() + words.size());
        m_blackCounts.emplace_back();
        m_weights.emplace_back();
    }
    for (std::size_t word = 0; word < words.size(); ++word)
        m_words[m_words.size() - words.size() + word][lane] = words[word];
    m_blackCounts.back()[lane] = blackCountOf(words);
    m_weights.back()[lane] = weight;
}

std::vector<Hit> PatternTable::best(Words window, std::size_t count, Kernel kernel) const
{
    constexpr std::size_t LongestRun = 64;
    count = std::min(count, m_size);
    if (count == 0)
        return {};
    const auto better = [](const Hit& left, const Hit& right) { return rank(left) > rank(right); };
    cv::AutoBuffer<Hit, 2048> buffer(2 * count + LongestRun * kernel::Lanes);
    Hit* const first = buffer.data();
    Hit* last = first;
    const auto keepBest = [&] {
        std::nth_element(first, first + count - 1, last, better);
        last = first + count;
    };

    // The floor rises to the worst score kept, and the runs lengthen as fewer patterns pass it.
    kernel::Scan scan{m_words.data(), m_blackCounts.data(), m_weights.data(), 0, 0, window, blackCountOf(window), 0};
    while (scan.endBlock < m_weights.size()) {
        scan.firstBlock = scan.endBlock;
        scan.endBlock = std::min(scan.firstBlock + std::min(scan.firstBlock + 2, LongestRun), m_weights.size());
        last = kernel::run(kernel, scan, last);
        if (last >= first + 2 * count) {
            keepBest();
            scan.floor = last[-1].score;
        }
    }
    if (last > first + count)
        keepBest();
    std::sort(first, last, better);
    return {first, last};
}

} // namespace midashi

#include "core/layout/order/paragraphs.h"

#include "core/layout/geometry/frame_geometry.h"
#include "core/support/unicode.h"

#include <utility>

namespace midashi {
namespace {

/// In ems: the least indent, and by how much a line must stop short to be a paragraph's last with a full stop and
/// without. The second is more than ragged lines vary.
constexpr float LeastIndent = 0.55F;
constexpr float ShortAfterStop = 1.5F;
constexpr float ShortWithoutStop = 7;
/// The most that the words count for, and what it counts that a sentence is finished, in nats.
constexpr float MostWordFit = 5;
constexpr float UnfinishedFit = 2;
constexpr float MismatchCost = 2.5F;

bool endsSentence(const Line& line)
{
    return std::u32string_view(U"。.!?」』)”】").find(firstCodePoint(line.characters.back().text)) !=
           std::u32string_view::npos;
}

/// How far the line stands back from its neighbours at its start and at its end, in ems.
std::pair<float, float> insetsOf(const Block& block, std::size_t index)
{
    const LineFrame& frame = block.lines[index].frame;
    std::pair<float, float> insets;
    for (std::size_t i = index < 2 ? 0 : index - 2; i < std::min(index + 3, block.lines.size()); ++i) {
        const Beside other(frame, block.lines[i].frame);
        insets.first = std::max(insets.first, -other.start / (block.size * frame.aspect));
        insets.second = std::max(insets.second, (other.end - frame.length()) / (block.size * frame.aspect));
    }
    return insets;
}

bool isIndented(const Block& block, std::size_t index)
{
    return insetsOf(block, index).first > LeastIndent;
}

bool isClosed(const Block& block, std::size_t index)
{
    return insetsOf(block, index).second > (endsSentence(block.lines[index].line) ? ShortAfterStop : ShortWithoutStop);
}

/// How much likelier the first characters of `next` are after `last` than with nothing before them.
float wordFitOf(const Line& last, const Line& next, const Language& language)
{
    const std::u32string before = U'\0' + toUtf32(last.text());
    const std::u32string after = toUtf32(next.text()).substr(0, 2);
    if (isWestern(before.back()) && isWestern(after.front()))
        return endsSentence(last) == (scriptOf(after.front()) == Script::Lower) ? -UnfinishedFit : 0;
    const auto logProbability = [&](char32_t beforeLast, char32_t latest) {
        float total = 0;
        for (const char32_t character : after) {
            total += language.characters.logProbability(beforeLast, latest, character);
            beforeLast = std::exchange(latest, character);
        }
        return total;
    };
    return std::clamp(logProbability(before[before.size() - 2], before.back()) - logProbability(0, 0), -MostWordFit,
                      MostWordFit);
}

} // namespace

bool goesOn(const Block& from, std::size_t last, const Block& to, std::size_t first)
{
    return !isClosed(from, last) && !(endsSentence(from.lines[last].line) && isIndented(to, first));
}

float fitOf(const Block& from, const Block& to, const Language& language)
{
    const std::size_t last = from.lines.size() - 1;
    const Line& line = from.lines[last].line;
    if (isClosed(from, last))
        return isIndented(to, 0) ? 0 : -MismatchCost;
    if (endsSentence(line))
        return 0;
    return isIndented(to, 0) ? -MismatchCost : UnfinishedFit + wordFitOf(line, to.lines.front().line, language) / 2;
}

} // namespace midashi

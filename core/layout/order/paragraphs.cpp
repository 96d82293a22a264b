#include "core/layout/order/paragraphs.h"

#include "core/language/hyphenation.h"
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
/// The most that the words count for, in nats.
constexpr float MostWordFit = 5;

void markSequel(const Block& from, std::size_t last, Block& to, std::size_t first, const WordList& words)
{
    const Line& line = from.lines[last].line;
    Line& next = to.lines[first].line;
    const bool stops = endsSentence(line);
    next.continues = insetsOf(from, last).second <= (stops ? ShortAfterStop : ShortWithoutStop) &&
                     !(stops && insetsOf(to, first).first > LeastIndent);
    next.completesWord = next.continues && dividesWord(line.text(), next.text(), words);
}

} // namespace

bool endsSentence(const Line& line)
{
    return isSentenceEnd(firstCodePoint(line.characters.back().text));
}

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

float wordFitOf(const Line& last, const Line& next, const Language& language)
{
    const std::u32string before = U'\0' + toUtf32(last.text());
    const std::u32string after = toUtf32(next.text()).substr(0, 2);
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

void markParagraphs(std::vector<Block>& blocks, const std::vector<std::optional<std::size_t>>& next,
                    const Language& language)
{
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        Block& block = blocks[index];
        if (block.kind != BlockKind::Paragraph && block.kind != BlockKind::Caption && block.kind != BlockKind::Note)
            continue;
        for (std::size_t i = 1; i < block.lines.size(); ++i)
            markSequel(block, i - 1, block, i, language.english);
        if (const std::optional<std::size_t> sequel = next[index]; sequel && blocks[*sequel].kind == block.kind)
            markSequel(block, block.lines.size() - 1, blocks[*sequel], 0, language.english);
    }
}

} // namespace midashi

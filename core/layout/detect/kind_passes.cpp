#include "core/layout/detect/kind_passes.h"

#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/unicode.h"

#include <array>
#include <utility>

namespace midashi {
namespace {

/// Nats for each factor of e by which a limit is passed.
constexpr float Steepness = 14;

struct LineContext {
    const std::vector<PageLine>& lines;
    const BoxIndex& index;
    const WordList& names;
};

float logExcess(float larger, float smaller)
{
    return std::max(std::log(larger / smaller), 0.F);
}

float& headlineOdds(PageLine& line)
{
    return line.kinds[indexOf(BlockKind::Heading)];
}

/// A family name and a given one, and nothing else.
bool isPersonsName(const Line& line, const WordList& names)
{
    constexpr std::size_t LongestName = 7;
    const std::vector<Character>& characters = line.characters;
    const auto isListed = [&](std::size_t first, std::size_t end) {
        std::string text;
        for (std::size_t i = first; i < end; ++i)
            text += characters[i].text;
        return names.find(text) == WordList::Found::Word;
    };
    for (std::size_t split = 1; split < characters.size() && characters.size() <= LongestName; ++split)
        if (isListed(0, split) && isListed(split, characters.size()))
            return true;
    return false;
}

void penaliseIllegibleHeadline(PageLine& line, const LineContext& /*page*/)
{
    constexpr float LeastMeanSquare = 0.9F;
    float meanSquare = 0.01F;
    for (const Character& character : line.line.characters)
        meanSquare += character.confidence * character.confidence / static_cast<float>(line.line.characters.size());
    headlineOdds(line) -= Steepness * logExcess(LeastMeanSquare, meanSquare);
}

/// A headline is no number, and seldom one character, though a piece of one may be.
void penaliseNumber(PageLine& line, const LineContext& /*page*/)
{
    constexpr float NumberCost = 6;
    const std::u32string text = toUtf32(line.line.text());
    const auto letters = std::ranges::count_if(text, isAlphabetic);
    if (letters == 0 && text.size() > 2)
        headlineOdds(line) = Impossible;
    else if (letters < 2)
        headlineOdds(line) -= NumberCost;
}

/// What looks like a headline and is only a person's name is a byline.
void takeNameForByline(PageLine& line, const LineContext& page)
{
    float& byline = line.kinds[indexOf(BlockKind::Byline)];
    if (isPersonsName(line.line, page.names))
        byline = std::max(byline, std::exchange(headlineOdds(line), Impossible));
}

/// Ruby is left out of the text, so a small label must not pass for it.
void requireBaseOfRuby(PageLine& line, const LineContext& page)
{
    constexpr float LeastBaseRatio = 1.3F;
    const auto isBase = [&](std::size_t i) {
        const LineFrame& base = page.lines[i].frame;
        const Beside place(base, line.frame);
        return base.size > LeastBaseRatio * line.frame.size && place.shared > 0 &&
               std::abs(place.onward) < 1.2F * base.size;
    };
    if (line.isRuby() && std::ranges::none_of(page.index.touching(surroundings(line.frame, 2)), isBase))
        line.kinds[indexOf(BlockKind::Ruby)] = Impossible;
}

constexpr std::array KindPasses = {penaliseIllegibleHeadline, penaliseNumber, takeNameForByline, requireBaseOfRuby};

} // namespace

void correctKinds(std::vector<PageLine>& lines, const WordList& names)
{
    const BoxIndex index = indexOf(lines, [](const PageLine& line) { return surroundings(line.frame); });
    for (PageLine& line : lines) {
        for (const auto pass : KindPasses)
            pass(line, {lines, index, names});
        line.kinds = normalised(line.kinds);
    }
}

} // namespace midashi

#include "core/layout/detect/role_passes.h"

#include "core/support/unicode.h"

#include <array>

namespace midashi {
namespace {

/// Nats for each factor of e by which a limit is passed.
constexpr float Steepness = 14;
constexpr float WordingCost = 6;

struct PageFacts {
    float bodySize;
    const WordList& names;
};

float logExcess(float larger, float smaller)
{
    return std::max(std::log(larger / smaller), 0.F);
}

float& headlineOdds(PageLine& line)
{
    return line.roles[static_cast<int>(TextRole::Headline)];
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

/// The larger a line is against the page's body type, the likelier it is a headline, and the less anything else.
void weighTypeSize(PageLine& line, const PageFacts& page)
{
    // Times the body size.
    constexpr float SmallestHeadline = 1.25F;
    constexpr float LargestText = 1.3F;
    constexpr float DisplayType = 2;
    constexpr float DisplayGain = 4;
    const float size = line.frame.size / page.bodySize;
    headlineOdds(line) += DisplayGain * logExcess(size, DisplayType) - Steepness * logExcess(SmallestHeadline, size);
    for (const TextRole role : {TextRole::Body, TextRole::Caption, TextRole::Ruby})
        line.roles[static_cast<int>(role)] -= Steepness * logExcess(size, LargestText);
}

void penaliseIllegibleHeadline(PageLine& line, const PageFacts& /*page*/)
{
    constexpr float LeastMeanSquare = 0.9F;
    float meanSquare = 0.01F;
    for (const Character& character : line.line.characters)
        meanSquare += character.confidence * character.confidence / static_cast<float>(line.line.characters.size());
    headlineOdds(line) -= Steepness * logExcess(LeastMeanSquare, meanSquare);
}

/// A headline is seldom a name alone or a number, or one character.
void penaliseNameOrNumber(PageLine& line, const PageFacts& page)
{
    const auto isLetter = [](char32_t character) {
        return scriptOf(character) != Script::Digit && scriptOf(character) != Script::Other;
    };
    if (std::ranges::count_if(toUtf32(line.line.text()), isLetter) < 2 || isPersonsName(line.line, page.names))
        headlineOdds(line) -= WordingCost;
}

constexpr std::array RolePasses = {weighTypeSize, penaliseIllegibleHeadline, penaliseNameOrNumber};

} // namespace

void correctRoles(PageLine& line, float bodySize, const WordList& names)
{
    for (const auto pass : RolePasses)
        pass(line, {bodySize, names});
    line.roles -= RoleOdds::all(std::ranges::max(line.roles.val));
}

} // namespace midashi

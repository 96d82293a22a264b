#include "core/language/character_model.h"

#include "core/support/unicode.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace midashi {
namespace {

constexpr char32_t Boundary = 1;
constexpr std::size_t ScriptCount = 7;
using ByScript = std::array<float, ScriptCount>;

/// Estimated p(script | the script before); the last row is also the start of a line.
/// This is what knows about digits and capitals, and it carries names that no dictionary has.
constexpr std::array<ByScript, ScriptCount> ScriptTransitions = {{
    // Kanji, hiragana, katakana, digit, upper, lower, other
    {0.60F, 0.27F, 0.035F, 0.025F, 0.008F, 0.001F, 0.061F},
    {0.44F, 0.38F, 0.08F, 0.04F, 0.008F, 0.001F, 0.051F},
    {0.10F, 0.07F, 0.77F, 0.012F, 0.004F, 0.001F, 0.043F},
    {0.38F, 0.02F, 0.03F, 0.47F, 0.01F, 0.005F, 0.085F},
    {0.06F, 0.04F, 0.02F, 0.02F, 0.50F, 0.31F, 0.05F},
    {0.02F, 0.02F, 0.01F, 0.01F, 0.01F, 0.86F, 0.07F},
    {0.42F, 0.09F, 0.19F, 0.08F, 0.10F, 0.06F, 0.06F},
}};

/// The scripts' shares of the dictionary's unigrams, and the least p(character | script) that any character gets.
constexpr ByScript UnigramShares = {0.40F, 0.17F, 0.11F, 1, 0.05F, 0.05F, 1};
constexpr ByScript Floors = {4e-6F, 3e-4F, 5e-4F, 0.1F, 5e-3F, 5e-3F, 4e-3F};

float commonPunctuation(char32_t character)
{
    if (character == U'、' || character == U'・')
        return 0.2F;
    return std::u32string_view(U"。「」!?.,-%()").find(character) != std::u32string_view::npos ? 0.04F : 0;
}

/// Case is the scripts' business; the trigrams know only lower case.
char32_t folded(char32_t character)
{
    return scriptOf(character) == Script::Upper ? character - U'A' + U'a' : character;
}

} // namespace

CharacterModel::CharacterModel(std::vector<std::uint64_t> entries) : m_entries(std::move(entries)) {}

float CharacterModel::lookUp(char32_t first, char32_t second, char32_t third) const
{
    if ((first | second | third) > 0xFFFF)
        return 0;
    const std::uint64_t key = std::uint64_t{first} << 32 | std::uint64_t{second} << 16 | third;
    const auto found = std::ranges::lower_bound(m_entries, key << 16);
    return found != m_entries.end() && *found >> 16 == key ? std::exp(static_cast<float>(*found & 0xFFFF) / -1000) : 0;
}

float CharacterModel::logProbability(char32_t beforeLast, char32_t last, char32_t next) const
{
    const auto script = static_cast<std::size_t>(scriptOf(next));
    const char32_t third = folded(next);
    const float scriptShare = ScriptTransitions[static_cast<std::size_t>(scriptOf(last))][script];
    // ー and small kana belong to the kana before them, and the trigrams know which those are.
    const bool dependent = isSmallKana(next) || (next == U'ー' && scriptOf(last) != Script::Katakana);
    const float alone = (lookUp(0, 0, third) / UnigramShares[script] + Floors[script] + commonPunctuation(next)) *
                        (dependent ? 0.05F : 1);
    const float byScript = scriptShare * alone;

    const char32_t first = folded(beforeLast);
    const char32_t second = folded(last);
    const auto inWord = [&](char32_t character) {
        return 0.4F * lookUp(0, second, character) + 0.25F * lookUp(Boundary, second, character) +
               (first != 0 ? 0.35F * lookUp(first, second, character) : 0);
    };
    float byWords = lookUp(0, Boundary, third);
    if (last != 0)
        byWords = inWord(third) + (isLatinLetter(last) && isLatinLetter(next) ? 0 : inWord(Boundary) * byWords);
    if (isLatinLetter(next) && isLatinLetter(last))
        byWords *= scriptShare;
    return std::log(0.7F * byWords + 0.3F * byScript);
}

} // namespace midashi

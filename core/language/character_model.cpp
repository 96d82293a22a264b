#include "core/language/character_model.h"

#include "core/support/unicode.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace midashi {
namespace {

/// Special code points in a key: the start of a line or word, and any character without an entry after a context
/// (back-off).
constexpr char32_t LineStart = 1;
constexpr char32_t Unlisted = 2;
constexpr std::size_t Plane = 0x10000;
constexpr std::size_t ScriptCount = 7;
using ByScript = std::array<float, ScriptCount>;

/// Estimated p(script | the script before); the last row is also the start of a line.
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

/// The scripts' shares of all text, and the least p(character | script) that any character gets.
constexpr ByScript UnigramShares = {0.36F, 0.36F, 0.1F, 0.02F, 0.04F, 0.06F, 0.06F};
constexpr ByScript Floors = {4e-6F, 3e-4F, 5e-4F, 0.1F, 5e-3F, 5e-3F, 5e-4F};
/// The chance that a letter has one particular accent.
constexpr float AccentShare = 0.01F;

/// Single characters, then bigrams by their first character, then trigrams by theirs: the order of the keys.
std::size_t bucketOf(std::uint64_t key)
{
    return key >> 16 == 0 ? key : key >> 32 == 0 ? Plane + (key >> 16) : 2 * Plane + (key >> 32);
}

/// The model maps all digits to 0, and has no accents.
char32_t modelled(char32_t character)
{
    return character == 0 ? LineStart : scriptOf(character) == Script::Digit ? U'0' : withoutAccent(character);
}

} // namespace

CharacterModel::CharacterModel(std::vector<std::uint64_t> entries)
    : m_entries(std::move(entries)), m_starts(3 * Plane + 1)
{
    for (const std::uint64_t entry : m_entries)
        ++m_starts[bucketOf(entry >> 16) + 1];
    std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
}

float CharacterModel::lookUp(char32_t first, char32_t second, char32_t third, float absent) const
{
    if ((first | second | third) >= Plane || m_entries.empty())
        return absent;
    const std::uint64_t key = std::uint64_t{first} << 32 | std::uint64_t{second} << 16 | third;
    const auto end = m_entries.begin() + m_starts[bucketOf(key) + 1];
    const auto found = std::lower_bound(m_entries.begin() + m_starts[bucketOf(key)], end, key << 16);
    return found != end && *found >> 16 == key ? std::exp(static_cast<float>(*found & 0xFFFF) / -1000) : absent;
}

float CharacterModel::logProbability(char32_t beforeLast, char32_t last, char32_t next) const
{
    const Script script = scriptOf(next);
    const auto index = static_cast<std::size_t>(script);
    const char32_t first = modelled(beforeLast);
    const char32_t second = modelled(last);
    const char32_t third = modelled(next);
    // ー and small kana belong to the kana before them, and the bigrams know which those are.
    const bool dependent = isSmallKana(next) || (next == U'ー' && scriptOf(last) != Script::Katakana);
    float probability = ScriptTransitions[static_cast<std::size_t>(scriptOf(last))][index] *
                        (lookUp(0, 0, third) / UnigramShares[index] + Floors[index]) * (dependent ? 0.05F : 1);
    probability = lookUp(0, second, third) + lookUp(0, second, Unlisted, 1) * probability;
    if (last != 0)
        probability = lookUp(first, second, third) + lookUp(first, second, Unlisted, 1) * probability;
    return std::log(probability * (script == Script::Digit ? 0.1F : third != next ? AccentShare : 1));
}

} // namespace midashi

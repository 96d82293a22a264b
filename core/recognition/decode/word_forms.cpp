#include "core/recognition/decode/word_forms.h"

#include "core/recognition/decode/twins.h"
#include "core/support/unicode.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace midashi {
namespace {

struct Alphabet {
    char32_t first;
    char32_t last;
    /// The labels that stand for letters of it, and in the same order those letters.
    std::u32string_view readAs;
    std::u32string_view letters;
    /// So many letters of its own make a word its. Greek ones also stand alone among Latin ones, as in μT.
    std::ptrdiff_t leastOwn;
};

constexpr std::array OtherAlphabets = {
    Alphabet{0x400, 0x4FF, U"ABEËKMHOPCTXaeëopcyxΓΠΦ", U"АВЕЁКМНОРСТХаеёорсухГПФ", 1},
    Alphabet{0x370, 0x3FF, U"ABEZHIKMNOPTYXo", U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", 2}};

bool isWesternLetter(const Character& character)
{
    const char32_t label = firstCodePoint(character.text);
    return isLatinLetter(label) || isGreekOrCyrillic(label);
}

/// How many letters only this alphabet has, and how many it lacks.
std::pair<std::ptrdiff_t, std::ptrdiff_t> ownAndAlien(std::span<const Character> text, const Alphabet& alphabet)
{
    std::pair<std::ptrdiff_t, std::ptrdiff_t> counts;
    for (const Character& character : text)
        if (const char32_t label = firstCodePoint(character.text);
            isWesternLetter(character) && alphabet.readAs.find(label) == std::u32string_view::npos)
            ++(label >= alphabet.first && label <= alphabet.last ? counts.first : counts.second);
    return counts;
}

void transliterate(std::string& text, const Alphabet& alphabet)
{
    if (const std::size_t index = alphabet.readAs.find(firstCodePoint(text)); index != std::u32string_view::npos)
        text = toUtf8(alphabet.letters[index]);
}

void restoreAlphabet(std::vector<Character>& characters, const Alphabet& alphabet)
{
    constexpr std::ptrdiff_t LeastOwnInLine = 3;
    const auto [ownInLine, alienInLine] = ownAndAlien(characters, alphabet);
    const bool itsLine = ownInLine >= LeastOwnInLine && ownInLine > 2 * alienInLine;
    for (auto start = characters.begin();
         ownInLine > 0 && (start = std::find_if(start, characters.end(), isWesternLetter)) != characters.end();) {
        const auto end = std::find_if(start + 1, characters.end(),
                                      [](const Character& next) { return next.afterSpace || !isWesternLetter(next); });
        const std::span word(std::exchange(start, end), end);
        const auto [own, alien] = ownAndAlien(word, alphabet);
        if (alien > 0 ? own < std::max(alien + 1, alphabet.leastOwn) : own < alphabet.leastOwn && !itsLine)
            continue;
        for (Character& character : word) {
            transliterate(character.text, alphabet);
            for (Alternative& alternative : character.alternatives)
                transliterate(alternative.text, alphabet);
        }
    }
}

/// З and з print like a 3, which they are in a line without other Cyrillic letters.
void restoreThrees(std::vector<Character>& characters)
{
    const auto isZe = [](const Character& character) { return character.text == "З" || character.text == "з"; };
    const auto isOther = [&](const Character& one) {
        return !isZe(one) && isGreekOrCyrillic(firstCodePoint(one.text));
    };
    if (std::ranges::any_of(characters, isOther))
        return;
    for (Character& character : characters) {
        const auto three = std::ranges::find(character.alternatives, "3", &Alternative::text);
        if (!isZe(character) || three == character.alternatives.end())
            continue;
        std::swap(character.text, three->text);
        std::swap(character.evidence, three->evidence);
    }
}

} // namespace

void restoreAlphabets(std::vector<Character>& characters)
{
    restoreThrees(characters);
    for (const Alphabet& alphabet : OtherAlphabets)
        restoreAlphabet(characters, alphabet);
}

char32_t latinLookalikeOf(char32_t character)
{
    for (const Alphabet& alphabet : OtherAlphabets)
        if (const std::size_t index = alphabet.letters.find(character); index != std::u32string_view::npos)
            return alphabet.readAs[index];
    return character;
}

void restoreLeftToRightRuns(std::vector<Character>& characters)
{
    const auto alphanumeric = [](const Character& character) {
        const char32_t first = firstCodePoint(character.text);
        return isLatinLetter(first) || scriptOf(first) == Script::Digit;
    };
    const auto outsideRun = [&](const Character& character) {
        return !alphanumeric(character) && !isAscii(firstCodePoint(character.text));
    };
    for (auto run = characters.begin();
         (run = std::find_if(run, characters.end(), alphanumeric)) != characters.end();) {
        auto end = std::find_if(run, characters.end(), outsideRun);
        while (!alphanumeric(end[-1]))
            --end;
        std::reverse(run, end);
        for (auto character = end - 1; character != run; --character)
            character->afterSpace = character[-1].afterSpace;
        run->afterSpace = false;
        run = end;
    }
}

} // namespace midashi

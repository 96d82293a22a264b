#include "core/headline/word_forms.h"

#include "core/support/unicode.h"

#include <algorithm>
#include <span>

namespace midashi {
namespace {

struct Alphabet {
    char32_t first;
    char32_t last;
    /// What some of its letters are read as, and in the same order what they are.
    std::u32string_view twins;
    std::u32string_view letters;
};

constexpr std::array Alphabets = {Alphabet{U'Α', U'ω', U"ABEZHIKMNOPTYXo", U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο"},
                                  Alphabet{U'Ё', U'ё', U"ABEËKMHOPCTXaeëopcyxΓΠΦ", U"АВЕЁКМНОРСТХаеёорсухГПФ"}};
/// One letter alone is a symbol, as in βA.
constexpr int LeastOwnLetters = 2;

bool isAlphabetic(const Character& character)
{
    const char32_t point = firstCodePoint(character.text);
    return isLatinLetter(point) || (point >= Alphabets.front().first && point <= Alphabets.back().last);
}

void restoreAlphabet(std::span<Character> word, const Alphabet& alphabet)
{
    const auto isOwn = [&](const Character& character) {
        return firstCodePoint(character.text) >= alphabet.first && firstCodePoint(character.text) <= alphabet.last;
    };
    const auto twinOf = [&](const Character& character) { return alphabet.twins.find(firstCodePoint(character.text)); };
    const auto fits = [&](const Character& character) {
        return isOwn(character) || twinOf(character) < alphabet.twins.size();
    };
    if (std::ranges::count_if(word, isOwn) < LeastOwnLetters || !std::ranges::all_of(word, fits))
        return;
    for (Character& character : word)
        if (!isOwn(character))
            character.text = toUtf8(alphabet.letters[twinOf(character)]);
}

} // namespace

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

void restoreAlphabets(std::vector<Character>& characters)
{
    const auto endsWord = [](const Character& character) { return character.afterSpace || !isAlphabetic(character); };
    for (auto word = characters.begin();
         (word = std::find_if(word, characters.end(), isAlphabetic)) != characters.end();) {
        const auto end = std::find_if(word + 1, characters.end(), endsWord);
        for (const Alphabet& alphabet : Alphabets)
            restoreAlphabet({word, end}, alphabet);
        word = end;
    }
}

} // namespace midashi

#include "core/recognition/decode/word_forms.h"

#include "core/support/unicode.h"

#include <algorithm>

namespace midashi {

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

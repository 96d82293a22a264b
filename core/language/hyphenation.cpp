#include "core/language/hyphenation.h"

#include "core/support/unicode.h"

namespace midashi {

bool dividesWord(std::string_view line, std::string_view next, const WordList& words)
{
    const auto isNoLetter = [](char32_t character) { return !isLatinLetter(character); };
    const std::u32string before = toUtf32(line);
    const std::u32string after = toUtf32(next);
    if (before.size() < 2 || after.empty() || before.back() != U'-' || isNoLetter(before[before.size() - 2]) ||
        scriptOf(after.front()) != scriptOf(before[before.size() - 2]))
        return false;
    const std::string head =
        toUtf8(std::u32string(std::find_if(before.rbegin() + 1, before.rend(), isNoLetter).base(), before.end() - 1));
    const std::string tail = toUtf8(std::u32string(after.begin(), std::ranges::find_if(after, isNoLetter)));
    const auto isWord = [&](const std::string& text) { return words.find(text) == WordList::Found::Word; };
    // Short words are as often syllables of a word that the list lacks.
    return isWord(head + tail) || !isWord(head) || !isWord(tail) || std::min(head.size(), tail.size()) < 4;
}

} // namespace midashi

#pragma once

#include <string>
#include <string_view>

namespace midashi {

inline constexpr std::string_view ReplacementCharacter = "\uFFFD";

/// Malformed bytes become U+FFFD.
std::u32string toUtf32(std::string_view utf8);
std::string toUtf8(std::u32string_view text);
std::string toUtf8(char32_t character);
/// 0 for an empty string.
char32_t firstCodePoint(std::string_view utf8);

/// The text without spaces, and with ASCII letters case-folded.
std::u32string folded(std::u32string_view text);

enum class Script { Kanji, Hiragana, Katakana, Digit, Upper, Lower, Other };

Script scriptOf(char32_t character);
bool isSmallKana(char32_t character);

/// The ASCII base letter of an accented Latin letter; any other character is unchanged.
char32_t withoutAccent(char32_t character);
/// Whether it belongs to a script that puts spaces between words.
bool isWestern(char32_t character);

inline bool isSentenceEnd(char32_t character)
{
    return std::u32string_view(U"。.!?」』)”】").find(character) != std::u32string_view::npos;
}

/// Appends the next line of a paragraph. A hyphen at the end of a line stays, since it may belong to the word.
void runOn(std::string& text, const std::string& more);

inline bool isLatinLetter(char32_t character)
{
    const Script script = scriptOf(character);
    return script == Script::Upper || script == Script::Lower;
}

/// Of any script; no digit and no sign.
inline bool isAlphabetic(char32_t character)
{
    const Script script = scriptOf(character);
    return script != Script::Digit && script != Script::Other;
}

inline bool isAscii(char32_t character)
{
    return character < 0x80;
}

} // namespace midashi

#pragma once

// Characters that a matcher cannot tell apart as surely as it does in its own fonts.

#include <optional>
#include <string_view>

namespace midashi {

/// The character that has the same shape in some typefaces.
std::optional<char32_t> twinOf(char32_t character);

/// Whether two different labels may be printed alike: twins, and dashes, rings and upright bars of any script.
bool areHomoglyphs(std::string_view first, std::string_view second);

/// Whether `voiced` is this kana with a voicing mark, or with the other one.
bool isVoicingOf(char32_t kana, char32_t voiced);

inline bool isGreekOrCyrillic(char32_t character)
{
    return character >= 0x370 && character <= 0x4FF;
}

} // namespace midashi

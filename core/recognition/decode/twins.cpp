#include "core/recognition/decode/twins.h"

#include "core/support/unicode.h"

#include <algorithm>
#include <array>

namespace midashi {
namespace {

/// In Unicode the voiced forms follow the plain one.
char32_t unvoiced(char32_t kana)
{
    constexpr std::u32string_view Voiced = U"がぎぐげござじずぜぞだぢづでどばびぶべぼ";
    constexpr std::u32string_view HalfVoiced = U"ぱぴぷぺぽ";
    const char32_t shift = kana >= U'ァ' ? U'ァ' - U'ぁ' : 0;
    if (Voiced.find(kana - shift) != Voiced.npos)
        return kana - 1;
    return HalfVoiced.find(kana - shift) != HalfVoiced.npos ? kana - 2 : kana;
}

} // namespace

std::optional<char32_t> twinOf(char32_t character)
{
    constexpr std::u32string_view Twins = U"ー一カ力ロ口ニ二エ工タ夕ト卜ハ八ヘへベべペぺ日曰";
    const std::size_t index = Twins.find(character);
    return index == Twins.npos ? std::nullopt : std::optional(Twins[index ^ 1]);
}

bool areHomoglyphs(std::string_view first, std::string_view second)
{
    constexpr std::array<std::u32string_view, 6> Shapes = {U"ー一―—–‐-−─", U"0Oo〇○◯", U"1lI|",
                                                           U"ロ口□",       U"りリ",    U"+十"};
    const char32_t one = firstCodePoint(first);
    const char32_t other = firstCodePoint(second);
    const auto hasBoth = [&](std::u32string_view shape) {
        return shape.find(one) != shape.npos && shape.find(other) != shape.npos;
    };
    return one != other && (twinOf(one) == other || std::ranges::any_of(Shapes, hasBoth)) && toUtf8(one) == first &&
           toUtf8(other) == second;
}

bool isVoicingOf(char32_t kana, char32_t voiced)
{
    return voiced != kana && voiced != unvoiced(voiced) && unvoiced(voiced) == unvoiced(kana);
}

} // namespace midashi

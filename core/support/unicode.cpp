#include "core/support/unicode.h"

#include <boost/locale/utf.hpp>

#include <iterator>

#include <algorithm>

namespace midashi {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

char32_t decodeNext(std::string_view::const_iterator& next, std::string_view::const_iterator end)
{
    const auto point = Utf8::decode(next, end);
    return point == boost::locale::utf::illegal || point == boost::locale::utf::incomplete ? U'\uFFFD' : point;
}

} // namespace

std::u32string toUtf32(std::string_view utf8)
{
    std::u32string text;
    for (const auto* next = utf8.begin(); next != utf8.end();)
        text += decodeNext(next, utf8.end());
    return text;
}

std::string toUtf8(std::u32string_view text)
{
    std::string utf8;
    for (const char32_t character : text)
        Utf8::encode(character, std::back_inserter(utf8));
    return utf8;
}

std::string toUtf8(char32_t character)
{
    return toUtf8(std::u32string_view(&character, 1));
}

char32_t firstCodePoint(std::string_view utf8)
{
    const auto* next = utf8.begin();
    return utf8.empty() ? 0 : decodeNext(next, utf8.end());
}

std::u32string folded(std::u32string_view text)
{
    std::u32string plain;
    for (const char32_t point : text)
        if (point != U' ')
            plain += point >= U'A' && point <= U'Z' ? point - U'A' + U'a' : point;
    return plain;
}

char32_t withoutAccent(char32_t character)
{
    constexpr std::u32string_view Accented = U"àáâãäåāæçèéêëēìíîïīñòóôõöøōœùúûüūÿßÀÁÂÃÄÅĀÆÇÈÉÊËĒÌÍÎÏĪÑÒÓÔÕÖØŌŒÙÚÛÜŪ"
                                             U"ýąćčďęěğıłńňőřśšşťůűźżžČŁŠŽ";
    constexpr std::u32string_view Plain = U"aaaaaaaaceeeeeiiiiinoooooooouuuuuysAAAAAAAACEEEEEIIIIINOOOOOOOOUUUUU"
                                          U"yaccdeegilnnorssstuuzzzCLSZ";
    static_assert(Accented.size() == Plain.size());
    const std::size_t index = character >= U'À' && character <= U'ž' ? Accented.find(character) : Accented.size();
    return index < Plain.size() ? Plain[index] : character;
}

bool isWestern(char32_t character)
{
    // Up to the end of Cyrillic.
    return character < 0x530 || std::u32string_view(U"‘’“”„€–—―†‡•™").find(character) != std::u32string_view::npos;
}

Script scriptOf(char32_t character)
{
    character = withoutAccent(character);
    const auto within = [character](char32_t first, char32_t last) { return character >= first && character <= last; };
    if (within(U'0', U'9'))
        return Script::Digit;
    if (within(U'A', U'Z'))
        return Script::Upper;
    if (within(U'a', U'z'))
        return Script::Lower;
    if (within(U'ぁ', U'ゖ') || within(U'ゝ', U'ゞ'))
        return Script::Hiragana;
    if (within(U'ァ', U'ヺ') || within(U'ー', U'ヾ'))
        return Script::Katakana;
    if (within(0x3400, 0x9FFF) || within(0xF900, 0xFAFF) || within(0x20000, 0x3FFFF) || character == U'々')
        return Script::Kanji;
    return Script::Other;
}

bool isSmallKana(char32_t character)
{
    return std::u32string_view(U"ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ").find(character) !=
           std::u32string_view::npos;
}

void runOn(std::string& text, const std::string& more)
{
    constexpr std::size_t ContextBytes = 40;
    const auto isSpaced = [](char32_t character) { return isWestern(character) || character == U'”'; };
    const auto isJapanese = [](char32_t character) { return scriptOf(character) <= Script::Katakana; };
    const std::u32string end = toUtf32(text.substr(text.size() - std::min(text.size(), ContextBytes)));
    const std::u32string start = toUtf32(more.substr(0, ContextBytes));
    if (!end.empty() && end.back() != U'-' && isSpaced(end.back()) && isSpaced(start[0])) {
        // A Japanese line may end anywhere, also within a number.
        const bool figures = !isLatinLetter(end.back()) && !isLatinLetter(start[0]);
        if (!figures || std::ranges::none_of(end + start, isJapanese))
            text += ' ';
    }
    text += more;
}

} // namespace midashi

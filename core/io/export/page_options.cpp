#include "core/io/export/page_options.h"

#include "core/support/unicode.h"

namespace midashi {
namespace {

void useNewKanji(Character& character, const Language& language)
{
    if (const std::string modern = inNewKanji(character.text, language); modern != character.text) {
        std::erase_if(character.alternatives, [&](const Alternative& other) { return other.text == modern; });
        character.alternatives.insert(character.alternatives.begin(),
                                      {std::exchange(character.text, modern), character.confidence});
    }
}

} // namespace

std::string inNewKanji(std::string_view text, const Language& language)
{
    std::u32string points = toUtf32(text);
    for (char32_t& kanji : points)
        if (const auto modern = language.newFormOf.find(kanji); modern != language.newFormOf.end())
            kanji = modern->second;
    return toUtf8(points);
}

void PageOptions::applyTo(PageText& page) const
{
    page.bareImageName = bareImageNames;
    if (!newKanjiOf)
        return;
    for (std::vector<Line>& block : page.blocks)
        for (Line& line : block)
            for (Character& character : line.characters)
                useNewKanji(character, *newKanjiOf);
}

} // namespace midashi

#include "core/io/export/page_text.h"

#include "core/support/unicode.h"

#include <algorithm>

namespace midashi {
namespace {

std::vector<Line> linesOfField(const PageText& page, const std::string& field)
{
    std::vector<Line> lines;
    for (const std::vector<Line>& block : page.blocks)
        std::ranges::copy_if(block, std::back_inserter(lines), [&](const Line& line) { return line.field == field; });
    return lines;
}

} // namespace

std::vector<Line> PageText::lines() const
{
    std::vector<Line> all;
    for (const std::vector<Line>& block : blocks)
        all.insert(all.end(), block.begin(), block.end());
    return all;
}

std::string PageText::textOfField(const std::string& field) const
{
    const auto isAsciiByte = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
    std::string text;
    for (const Line& line : linesOfField(*this, field)) {
        const std::string more = line.text();
        if (!text.empty() && field == AuthorsField)
            text += "; ";
        else if (!text.empty() && isAsciiByte(text.back()) && text.back() != '-' && isAsciiByte(more.front()))
            text += ' ';
        text += more;
    }
    return text;
}

std::vector<std::string> PageText::fieldsToReview() const
{
    std::vector<std::string> fields;
    const auto wanting = [](const Character& c) { return c.isDoubtful() || c.text == ReplacementCharacter; };
    for (const Line& line : lines())
        if (std::ranges::any_of(line.characters, wanting) && std::ranges::count(fields, line.field) == 0)
            fields.push_back(line.field);
    return fields;
}

std::vector<std::vector<Line>> blocksOf(std::vector<Line> lines, bool apart)
{
    std::vector<std::vector<Line>> blocks;
    for (Line& line : lines) {
        if (blocks.empty() || apart || blocks.back().back().field != line.field)
            blocks.emplace_back();
        blocks.back().push_back(std::move(line));
    }
    return blocks;
}

Word wordOf(std::span<const Character> characters)
{
    Word word{characters, {}, {}};
    for (const Character& character : characters) {
        word.text += character.text;
        word.box |= character.box;
        word.confidence = std::min(word.confidence, character.confidence);
    }
    return word;
}

std::vector<Word> wordsOf(const Line& line)
{
    std::vector<Word> words;
    for (auto first = line.characters.begin(); first != line.characters.end();) {
        const auto last = std::find_if(first + 1, line.characters.end(),
                                       [](const Character& character) { return character.afterSpace; });
        words.push_back(wordOf({first, last}));
        first = last;
    }
    return words;
}

cv::Rect boxOf(const std::vector<Line>& lines)
{
    cv::Rect box;
    for (const Line& line : lines)
        box |= line.box();
    return box;
}

} // namespace midashi

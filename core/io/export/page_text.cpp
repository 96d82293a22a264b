#include "core/io/export/page_text.h"

#include <set>

namespace midashi {

std::vector<Line> PageText::lines() const
{
    std::vector<Line> all;
    for (const std::vector<Line>& block : blocks)
        all.insert(all.end(), block.begin(), block.end());
    return all;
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

std::vector<std::string> outputStems(std::span<const PageText> pages)
{
    std::vector<std::string> stems;
    std::set<std::string> taken;
    for (const PageText& page : pages) {
        std::string wanted = page.file.stem().string();
        if (page.page > 0)
            wanted.append("-p").append(std::to_string(page.page + 1));
        std::string stem = wanted;
        for (int copy = 2; !taken.insert(stem).second; ++copy)
            stem.assign(wanted).append("-").append(std::to_string(copy));
        stems.push_back(stem);
    }
    return stems;
}

} // namespace midashi

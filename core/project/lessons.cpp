#include "core/project/lessons.h"

#include "core/dictionary/font.h"
#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/recognition/neural/samples.h"
#include "core/recognition/sc/sc_curve.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// The longest run of misread characters that is still aligned one to one.
constexpr std::size_t MostMisreadInARow = 3;

/// The pairs of indices of a longest common subsequence.
std::vector<std::pair<std::size_t, std::size_t>> commonTo(const std::vector<Character*>& read,
                                                          const std::u32string& text)
{
    const auto same = [&](int i, int j) { return toUtf32(read[i]->text) == text.substr(j, 1); };
    cv::Mat1i longest = cv::Mat1i::zeros(static_cast<int>(read.size()) + 1, static_cast<int>(text.size()) + 1);
    for (int i = longest.rows - 2; i >= 0; --i)
        for (int j = longest.cols - 2; j >= 0; --j)
            longest(i, j) = same(i, j) ? longest(i + 1, j + 1) + 1 : std::max(longest(i + 1, j), longest(i, j + 1));
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (int i = 0, j = 0; longest(i, j) > 0;) {
        if (same(i, j))
            pairs.emplace_back(i++, j++);
        else
            ++(longest(i + 1, j) >= longest(i, j + 1) ? i : j);
    }
    return pairs;
}

} // namespace

Usage usageFor(const std::string& label, Direction direction)
{
    if (!hasVerticalForm(firstCodePoint(label)))
        return Usage::Both;
    return isVertical(direction) ? Usage::Vertical : Usage::Horizontal;
}

std::optional<Pattern> patternOf(const cv::Mat& image, const Line& line, std::size_t index)
{
    constexpr float MostEms = 1.45F;
    // A kanji that was typed where none was recognised has only a sliver for a box, which is no use as a sample.
    constexpr float LeastKanjiEms = 0.35F;
    const Character& character = line.characters[index];
    const cv::Rect2f box = oriented(cv::Rect2f(character.box), line.direction);
    const float em = box.height * frameOf(line).aspect;
    // A character's box is tight on its ink along the line; a pattern needs a small margin.
    const cv::Rect around =
        grown(character.box, std::max(character.box.width, character.box.height) / 24) & boundsOf(image);
    if (character.text.empty() || character.text == ReplacementCharacter || around.empty() || box.empty() ||
        box.width > MostEms * em ||
        (box.width < LeastKanjiEms * em && character.text != "一" &&
         scriptOf(firstCodePoint(character.text)) == Script::Kanji))
        return {};
    Pattern pattern{character.text, patternFromBox(image, around), usageFor(character.text, line.direction)};
    if (pattern.bits.blackCount() == 0)
        return {};
    const cv::Rect2f cell = oriented(boxAround(centreOf(box), em, box.height), line.direction);
    pattern.samples = {sampleIn(image, cell, line.direction)};
    return pattern;
}

std::vector<std::string> wordsIn(std::string_view text)
{
    constexpr std::size_t Longest = 16;
    const auto kindOf = [](char32_t character) {
        return isLatinLetter(character) ? Script::Upper : character == U'ー' ? Script::Katakana : scriptOf(character);
    };
    const std::u32string characters = toUtf32(text);
    std::vector<std::string> words;
    for (auto start = characters.begin(); start != characters.end();) {
        const Script kind = kindOf(*start);
        const auto end = std::find_if(start, characters.end(), [&](char32_t next) { return kindOf(next) != kind; });
        const std::u32string run(start, end);
        if ((kind == Script::Kanji || kind == Script::Katakana || kind == Script::Upper) &&
            run.size() >= (kind == Script::Kanji ? 2 : 3) && run.size() <= Longest)
            words.push_back(toUtf8(run));
        start = end;
    }
    return words;
}

Alignment aligned(std::vector<Line> read, std::string_view transcription)
{
    std::u32string text = toUtf32(transcription);
    std::erase_if(text, [](char32_t character) { return character <= U' ' || character == U'\u3000'; });
    std::vector<Character*> characters;
    for (Line& line : read)
        for (Character& character : line.characters)
            if (line.role != TextRole::Ruby)
                characters.push_back(&character);
    auto anchors = commonTo(characters, text);
    std::size_t placed = 0;
    const auto place = [&](std::size_t character, std::size_t letter) {
        correct(*characters[character], toUtf8(text[letter]));
        ++placed;
    };
    if (2 * anchors.size() >= text.size()) {
        anchors.emplace_back(characters.size(), text.size());
        std::pair<std::size_t, std::size_t> next;
        for (const auto& [character, letter] : anchors) {
            const std::size_t between = character - next.first;
            for (std::size_t i = 0; i < between && between == letter - next.second && between <= MostMisreadInARow; ++i)
                place(next.first + i, next.second + i);
            if (letter < text.size())
                place(character, letter);
            next = {character + 1, letter + 1};
        }
    }
    return {std::move(read), placed, text.size()};
}

} // namespace midashi

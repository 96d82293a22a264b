#include "core/layout/titles/names.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/recognition/common/strip.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

char32_t pointOf(const Character& character)
{
    return firstCodePoint(character.text);
}

bool isJapanese(const Character& character)
{
    return scriptOf(pointOf(character)) <= Script::Katakana || pointOf(character) == U'ー' ||
           pointOf(character) == U'々';
}

/// How far down the ink in the middle of each character's box reaches.
std::vector<float> inkBottoms(const Line& line, const cv::Mat& image)
{
    const cv::Rect area = line.box() & boundsOf(image);
    const cv::Mat1b ink = blackMask(toGrey(image(area)));
    std::vector<float> bottoms;
    for (const Character& character : line.characters) {
        const cv::Rect2f box = character.box - area.tl();
        const cv::Rect middle =
            clampedTo(ink.size(), enclosing(boxAround(centreOf(box), 0.6F * box.width, 3 * box.height)));
        bottoms.push_back(static_cast<float>(cv::boundingRect(ink(middle).clone()).br().y));
    }
    return bottoms;
}

float narrowestGap(const Line& name)
{
    const auto along = [&](std::size_t i) { return oriented(cv::Rect2f(name.characters[i].box), name.direction); };
    float narrowest = std::numeric_limits<float>::max();
    for (std::size_t i = 1; i < name.characters.size(); ++i)
        narrowest = std::min(narrowest, along(i).x - along(i - 1).br().x);
    return narrowest;
}

/// In either case, as a word of its own.
bool spells(const std::vector<Character>& characters, std::size_t start, std::string_view word)
{
    const std::size_t end = start + word.size();
    if (end > characters.size() ||
        (start > 0 && !characters[start].afterSpace && isLatinLetter(pointOf(characters[start - 1]))) ||
        (end < characters.size() && !characters[end].afterSpace))
        return false;
    return std::equal(word.begin(), word.end(), characters.begin() + static_cast<std::ptrdiff_t>(start),
                      [](char letter, const Character& character) { return (character.text.front() | ' ') == letter; });
}

bool isGrade(const Line& name)
{
    constexpr std::array<std::u32string_view, 3> Grades = {U"member", U"fellow", U"ph.d."};
    return std::ranges::any_of(Grades,
                               [text = folded(toUtf32(name.text()))](auto grade) { return text.ends_with(grade); });
}

/// A Latin word that stands alone among names is a mark, a degree or a grade.
bool isLoneWord(const Line& name)
{
    return std::ranges::none_of(name.characters, isJapanese) &&
           std::ranges::none_of(name.characters.begin() + 1, name.characters.end(), [](const Character& character) {
               return character.afterSpace || character.text == ".";
           });
}

} // namespace

std::vector<Line> namesOn(const Line& line, const cv::Mat& image)
{
    const std::vector<Character>& characters = line.characters;
    if (characters.empty())
        return {};
    const std::vector<float> bottoms =
        isVertical(line.direction) ? std::vector<float>(characters.size()) : inkBottoms(line, image);
    const float baseline = quantile(bottoms, 0.5F);
    const float em = medianOf(characters, [](const Character& character) { return character.box.height; });
    std::vector<Line> names(1, {line.direction, {}});
    const auto startAnother = [&] { names.push_back({line.direction, {}}); };
    for (std::size_t i = 0; i < characters.size(); ++i) {
        const std::vector<Character>& name = names.back().characters;
        Character character = characters[i];
        // Many given names end in 一, and none in a dash.
        if (character.text == "―" && !name.empty() && scriptOf(pointOf(name.back())) == Script::Kanji)
            character.text = "一";
        const bool letter = isLatinLetter(pointOf(character)) || isJapanese(character);
        const bool raised = bottoms[i] < baseline - 0.2F * em &&
                            std::u32string_view(U"一ー").find(pointOf(character)) == std::u32string_view::npos;
        const bool joins = !name.empty() && isLatinLetter(pointOf(name.back())) &&
                           std::string_view(".-'").find(character.text) != std::string_view::npos &&
                           !character.afterSpace &&
                           (character.text == "." ? !raised
                                                  : i + 1 < characters.size() && !characters[i + 1].afterSpace &&
                                                        isLatinLetter(pointOf(characters[i + 1])));
        // A mark may be read as some kana. An unsure kanji is still a part of the name.
        const bool stray = !name.empty() && isJapanese(name.back()) && character.confidence < 0.3F &&
                           scriptOf(pointOf(character)) != Script::Kanji;
        if (spells(characters, i, "and")) {
            i += 2;
            startAnother();
        } else if (!joins && (!letter || raised || stray)) {
            startAnother();
        } else {
            // Family and given name may stand an em apart; people stand further, and further than spaced letters.
            const auto along = [&](const Character& one) { return oriented(cv::Rect2f(one.box), line.direction); };
            const float gap = name.empty() ? 0 : along(character).x - along(name.back()).br().x;
            const bool spacedAlike = name.size() > 2 && gap < 1.3F * narrowestGap(names.back());
            if (gap > (name.size() > 2 || !isJapanese(character) ? 0.9F : 1.4F) * em && !spacedAlike)
                startAnother();
            names.back().characters.push_back(character);
        }
    }
    std::erase_if(names,
                  [](const Line& name) { return name.characters.size() < 2 || isLoneWord(name) || isGrade(name); });
    return names;
}

bool areNames(const std::vector<Line>& names)
{
    const auto isName = [](const Line& name) {
        const std::vector<Character>& characters = name.characters;
        if (isJapanese(characters.front()))
            return characters.size() <= 7 && std::ranges::all_of(characters, isJapanese);
        int words = 0;
        int capitalised = 0;
        for (const Character& character : characters) {
            const bool begins = character.afterSpace || &character == characters.data();
            words += begins ? 1 : 0;
            capitalised += begins && scriptOf(pointOf(character)) == Script::Upper ? 1 : 0;
        }
        return words >= 2 && words <= 5 && capitalised >= std::max(words - 2, 2);
    };
    std::size_t balance = 0;
    std::size_t total = 0;
    for (const Line& name : names) {
        balance += isName(name) ? name.characters.size() : 0;
        total += name.characters.size();
    }
    return 5 * balance > 3 * total;
}

} // namespace midashi

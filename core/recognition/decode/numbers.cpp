#include "core/recognition/decode/numbers.h"

#include "core/image/resample.h"

#include <span>

namespace midashi {
namespace {

bool isDigit(const Character& character)
{
    return character.text.size() == 1 && character.text[0] >= '0' && character.text[0] <= '9';
}

bool isPartOfNumber(const Character& character)
{
    return isDigit(character) || character.text == "," || character.text == ".";
}

/// Digits in groups of three between marks, or not grouped at all, and perhaps a point with more digits. A worn comma
/// may have been read as a point.
bool isWellFormed(std::span<const Character> figures)
{
    const auto last = std::ranges::find(figures.rbegin(), figures.rend(), ".", &Character::text);
    const auto point = last == figures.rend() ? figures.end() : last.base() - 1;
    const std::span whole(figures.begin(), point);
    const bool grouped = !std::ranges::all_of(whole, isDigit);
    for (std::size_t i = 0; grouped && i < whole.size(); ++i)
        if (isDigit(whole[i]) == ((whole.size() - i) % 4 == 0))
            return false;
    return point == figures.end() || std::all_of(point + 1, figures.end(), isDigit);
}

/// Whether the digits that a space parts stand no further apart than full-width ones do.
bool keepsPitch(std::span<const Character> figures, Direction direction)
{
    // In ems. Half-width digits with a space between them are as far apart, but their neighbours are closer.
    constexpr float WidestDigitPitch = 1.25F;
    constexpr float MostUnevenness = 1.4F;
    float closest = std::numeric_limits<float>::max();
    float widest = 0;
    for (std::size_t i = 1; i < figures.size(); ++i) {
        if (!isDigit(figures[i - 1]) || !isDigit(figures[i]))
            continue;
        const cv::Rect2f box = oriented(cv::Rect2f(figures[i].box), direction);
        const float pitch = (centreOf(box).x - oriented(centreOf(figures[i - 1].box), direction).x) / box.height;
        closest = std::min(closest, pitch);
        widest = std::max(widest, figures[i].afterSpace ? pitch : 0);
    }
    return widest < std::min(WidestDigitPitch, MostUnevenness * closest) || widest == 0;
}

} // namespace

void closeUpNumbers(Line& line)
{
    std::vector<Character>& characters = line.characters;
    for (auto first = characters.begin();
         (first = std::find_if(first, characters.end(), isDigit)) != characters.end();) {
        auto last = std::find_if_not(first, characters.end(), isPartOfNumber);
        while (!isDigit(*(last - 1)))
            --last;
        const std::span figures(first, last);
        // As in "1. 2006年の事業", the number of an item.
        const bool numbersItem = first == characters.begin() && last != characters.end() && figures.size() > 2 &&
                                 figures[1].text == "." && figures[2].afterSpace;
        if (!numbersItem && isWellFormed(figures) && keepsPitch(figures, line.direction))
            for (Character& character : figures.subspan(1))
                character.afterSpace = false;
        first = last;
    }
}

} // namespace midashi

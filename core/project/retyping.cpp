#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/recognition/common/strip.h"
#include "core/support/unicode.h"

#include <utility>

namespace midashi {
namespace {

struct Typed {
    std::string text;
    bool afterSpace = false;
};

bool attachesToPrevious(char32_t point)
{
    return (point >= 0x300 && point <= 0x36F) || point == 0x3099 || point == 0x309A ||
           (point >= 0xFE00 && point <= 0xFE0F) || point >= 0xE0100;
}

/// Splits into user-perceived characters, so that a variation selector stays with its kanji.
std::vector<Typed> splitUp(std::string_view text)
{
    std::vector<Typed> typed;
    bool afterSpace = false;
    for (const char32_t point : toUtf32(text)) {
        if (point <= U' ' || point == U'\u3000')
            afterSpace = !typed.empty();
        else if (attachesToPrevious(point) && !typed.empty())
            typed.back().text += toUtf8(point);
        else
            typed.push_back({toUtf8(point), std::exchange(afterSpace, false)});
    }
    return typed;
}

/// How many of the typed characters, counted from one end, spell this label; 0 if they do not.
std::size_t spelledBy(const std::string& label, std::span<const Typed> typed, bool fromTheEnd)
{
    const std::vector<Typed> parts = splitUp(label);
    if (parts.size() > typed.size())
        return 0;
    return std::ranges::equal(parts, fromTheEnd ? typed.last(parts.size()) : typed.first(parts.size()), {},
                              &Typed::text, &Typed::text)
               ? parts.size()
               : 0;
}

/// The box for characters typed between two others: the gap, or else a sliver at their boundary. Past either end of the
/// line, one em each.
cv::Rect2f roomAt(const Line& line, std::size_t index, std::size_t count)
{
    const auto boxAt = [&](std::size_t i) { return oriented(cv::Rect2f(line.characters[i].box), line.direction); };
    const cv::Rect2f neighbour = boxAt(index == 0 ? 0 : index - 1);
    const float length = neighbour.height * static_cast<float>(count);
    float start = (index == 0) != (line.direction == Direction::RightToLeft) ? neighbour.x - length : neighbour.br().x;
    float end = start + length;
    if (index > 0 && index < line.characters.size()) {
        const cv::Rect2f other = boxAt(index);
        const float gapStart = std::min(neighbour.br().x, other.br().x);
        const float gapEnd = std::max(neighbour.x, other.x);
        const float half = std::max(gapEnd - gapStart, 0.15F * length) / 2;
        start = (gapStart + gapEnd) / 2 - half;
        end = start + 2 * half;
    }
    start = std::max(start, 0.F);
    return oriented(cv::Rect2f(start, neighbour.y, std::max(end - start, 1.F), neighbour.height), line.direction);
}

cv::Rect shareOf(const cv::Rect2f& room, std::size_t index, std::size_t count, Direction direction)
{
    cv::Rect2f part = oriented(room, direction);
    part.width /= static_cast<float>(count);
    part.x += part.width * static_cast<float>(direction == Direction::RightToLeft ? count - 1 - index : index);
    return enclosing(oriented(part, direction));
}

void respace(Character& character, const Typed& typed)
{
    if (std::exchange(character.afterSpace, typed.afterSpace) != typed.afterSpace)
        character.confirmed = true;
}

} // namespace

void retype(Region& region, int line, std::string_view text, std::string_view unchangedEnd)
{
    Line& target = region.lines.at(line);
    std::vector<Character>& characters = target.characters;
    const std::vector<Typed> all = splitUp(text);
    std::span<const Typed> typed = all;
    std::size_t first = 0;
    std::size_t last = characters.size();
    const auto keepEnd = [&](std::size_t most) {
        for (std::size_t count = 0; first < last && (count = spelledBy(characters[last - 1].text, typed, true)) > 0 &&
                                    all.size() - typed.size() + count <= most;
             typed = typed.first(typed.size() - count))
            respace(characters[--last], typed[typed.size() - count]);
    };
    keepEnd(splitUp(unchangedEnd).size());
    for (std::size_t count = 0; first < last && (count = spelledBy(characters[first].text, typed, false)) > 0;
         typed = typed.subspan(count))
        respace(characters[first++], typed.front());
    keepEnd(all.size());

    if (typed.size() == last - first) {
        for (const Typed& character : typed) {
            characters[first].afterSpace = character.afterSpace;
            correct(characters[first++], character.text);
        }
        return;
    }
    cv::Rect2f room = first == last ? roomAt(target, first, typed.size()) : cv::Rect2f();
    for (std::size_t i = first; i < last; ++i) {
        room |= cv::Rect2f(characters[i].box);
        region.erased.push_back(characters[i].box);
    }
    auto next = characters.erase(characters.begin() + static_cast<std::ptrdiff_t>(first),
                                 characters.begin() + static_cast<std::ptrdiff_t>(last));
    for (std::size_t i = 0; i < typed.size(); ++i)
        next = characters.insert(next, {typed[i].text,
                                        shareOf(room, i, typed.size(), target.direction),
                                        1,
                                        {},
                                        {},
                                        typed[i].afterSpace,
                                        {},
                                        true}) +
               1;
    dropEmptyLines(region.lines);
}

} // namespace midashi

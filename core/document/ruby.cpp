#include "core/document/ruby.h"

#include "core/support/unicode.h"

namespace midashi {
namespace {

/// In ems of the base: how far the middle of ruby stands from that of its line.
constexpr float NearestRuby = 0.4F;
constexpr float FurthestRuby = 1.2F;
/// In the same, how far it may hang over the kana before and after its kanji.
constexpr float MostOverhang = 0.8F;
/// A gap of so many of its own ems parts two readings.
constexpr float LeastRubyGap = 0.9F;

/// Along the line, and across it toward the side of the ruby.
cv::Point2f rubyAxes(const Character& character, Direction direction)
{
    const cv::Point2f middle = cv::Point2f(character.box.tl() + character.box.br()) / 2;
    return isVertical(direction) ? cv::Point2f(middle.y, middle.x) : cv::Point2f(middle.x, -middle.y);
}

float breadthOf(const Character& character, Direction direction)
{
    return static_cast<float>(isVertical(direction) ? character.box.width : character.box.height);
}

bool takesRuby(const Character& character)
{
    const Script script = scriptOf(firstCodePoint(character.text));
    return script != Script::Hiragana && script != Script::Katakana && script != Script::Other;
}

/// The nearest character that takes ruby, if this stands beside it.
std::optional<std::size_t> baseOf(const Character& ruby, const Line& line)
{
    std::optional<std::size_t> nearest;
    float least = 0.5F + MostOverhang;
    for (std::size_t i = 0; i < line.characters.size(); ++i) {
        const Character& base = line.characters[i];
        const cv::Point2f ems =
            (rubyAxes(ruby, line.direction) - rubyAxes(base, line.direction)) / breadthOf(base, line.direction);
        if (ems.y > NearestRuby && ems.y < FurthestRuby && std::abs(ems.x) < least && takesRuby(base)) {
            least = std::abs(ems.x);
            nearest = i;
        }
    }
    return nearest;
}

} // namespace

std::vector<Ruby> rubyOf(const Line& base, std::span<const Line> page)
{
    std::vector<Ruby> found;
    const Direction direction = base.direction;
    for (const Line& line : base.role == TextRole::Ruby ? page.first(0) : page) {
        if (line.role != TextRole::Ruby)
            continue;
        const Character* last = nullptr;
        for (const Character& character : line.characters) {
            const std::optional<std::size_t> index = baseOf(character, base);
            const Character* before = std::exchange(last, index ? &character : nullptr);
            if (!index)
                continue;
            const std::size_t end = before != nullptr ? found.back().first + found.back().count : 0;
            const bool adjacent = before != nullptr && *index == end &&
                                  rubyAxes(character, direction).x - rubyAxes(*before, direction).x <
                                      (1 + LeastRubyGap) * breadthOf(character, direction);
            if (adjacent)
                ++found.back().count;
            else if (*index + 1 != end)
                found.push_back({"", *index, 1});
            found.back().text += character.text;
        }
    }
    std::ranges::stable_sort(found, {}, &Ruby::first);
    return found;
}

} // namespace midashi

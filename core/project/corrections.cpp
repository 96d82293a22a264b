#include "core/project/corrections.h"

#include "core/headline/strip.h"
#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace midashi {
namespace {

/// Whether a character read anew stands in a place that is taken: mostly inside it, or squarely over it.
bool covers(const cv::Rect& taken, const cv::Rect& fresh)
{
    const cv::Rect2f middle = boxAround(centreOf(fresh), 0.5F * fresh.width, 0.5F * fresh.height);
    return (taken & fresh).area() > 0.4 * fresh.area() || middle.contains(centreOf(taken));
}

/// Grows in reading order within a line.
float progressOf(const cv::Rect& box, Direction direction)
{
    const float along = oriented(centreOf(box), direction).x;
    return direction == Direction::RightToLeft ? -along : along;
}

/// Grows in reading order from line to line.
float lineOrderOf(const cv::Rect& box, Direction direction)
{
    const float across = oriented(centreOf(box), direction).y;
    return isVertical(direction) ? -across : across;
}

/// Of the lines whose nearest character stands level with the box, the one where that is closest.
/// If a field is named, only its lines count.
std::vector<Line>::iterator lineFor(std::vector<Line>& lines, const cv::Rect& box, const std::string& field)
{
    constexpr double Far = std::numeric_limits<double>::max();
    const auto distance = [&](const Character& other) { return cv::norm(centreOf(other.box) - centreOf(box)); };
    const auto levelDistance = [&](const Line& line) {
        if (!field.empty() && line.field != field)
            return Far;
        const Character& nearest = *std::ranges::min_element(line.characters, {}, distance);
        const cv::Rect2f cell = oriented(cv::Rect2f(nearest.box), line.direction);
        const float middle = oriented(centreOf(box), line.direction).y;
        // On a page, what stands level further off is in another column.
        const bool apart = line.block > 0 && distance(nearest) > 3 * cell.height;
        return middle > cell.y && middle < cell.br().y && !apart ? distance(nearest) : Far;
    };
    const auto best = std::ranges::min_element(lines, {}, levelDistance);
    return best != lines.end() && levelDistance(*best) < Far ? best : lines.end();
}

/// The line of a new reading that runs the same way over a confirmed one; null if none does.
Line* successorOf(const Line& confirmed, std::vector<Line>& fresh)
{
    const auto line = lineFor(fresh, confirmed.characters.front().box, confirmed.field);
    const bool same =
        line != fresh.end() && line->direction == confirmed.direction && !(line->box() & confirmed.box()).empty();
    return same ? &*line : nullptr;
}

/// The field of a form that the box lies in or nearest to, and how deep inside it: negative if outside.
std::pair<std::string, double> fieldAt(const Filing& filing, const cv::Rect& box)
{
    const auto depth = [&](const auto& outline) { return cv::pointPolygonTest(outline, centreOf(box), true); };
    const auto best = std::ranges::max_element(filing.outlines, {}, depth);
    if (best == filing.outlines.end())
        return {{}, -1};
    return {filing.fields.at(best - filing.outlines.begin()), depth(*best)};
}

/// Text that belongs to no field would be missing from the table of fields.
std::string fieldForNew(const Region& region, const cv::Rect& box)
{
    if (region.filing && !region.filing->outlines.empty())
        return fieldAt(*region.filing, box).first;
    const auto distance = [&](const Line& line) { return std::abs(centreOf(line.box()).y - centreOf(box).y); };
    return region.lines.empty() ? "" : std::ranges::min_element(region.lines, {}, distance)->field;
}

/// Names the confirmed lines as the region's new filing does. A field that it lacks is added to it.
void refile(Region& region)
{
    for (Line& line : region.lines) {
        if (!region.filing)
            line.field.clear();
        else if (const auto [field, depth] = fieldAt(*region.filing, line.characters.front().box); depth >= 0)
            line.field = field;
        else if (!line.field.empty() && std::ranges::count(region.filing->fields, line.field) == 0)
            region.filing->fields.push_back(line.field);
    }
}

struct Taken {
    cv::Rect box;
    /// On a form it counts only within this field: typed text may run over into the next.
    std::string field;
};

std::vector<Taken> placesTaken(const Region& region)
{
    std::vector<Taken> taken;
    taken.reserve(region.erased.size());
    for (const cv::Rect& box : region.erased)
        taken.push_back({box});
    for (const Line& line : region.lines) {
        const std::string field = region.filing && !region.filing->titlePage ? line.field : "";
        // A line that was checked from end to end gains no characters in its gaps.
        if (std::ranges::all_of(line.characters, &Character::confirmed))
            taken.push_back({line.box(), field});
        for (const Character& character : line.characters)
            if (character.confirmed)
                taken.push_back({character.box, field});
    }
    return taken;
}

int insertLine(std::vector<Line>& lines, Line line)
{
    const auto isLater = [&](const Line& other) {
        return lineOrderOf(other.box(), line.direction) > lineOrderOf(line.box(), line.direction);
    };
    auto next = std::ranges::find_if(lines, isLater);
    const auto nearest = std::ranges::min_element(
        lines, {}, [&](const Line& other) { return cv::norm(centreOf(other.box()) - centreOf(line.box())); });
    // On a page it joins the block beside it.
    if (nearest != lines.end() && nearest->block > 0) {
        std::tie(line.role, line.block, line.article) = std::tie(nearest->role, nearest->block, nearest->article);
        next = isLater(*nearest) ? nearest : nearest + 1;
    } else if (nearest != lines.end()) {
        line.role = nearest->role;
    }
    const auto index = static_cast<int>(next - lines.begin());
    lines.insert(next, std::move(line));
    return index;
}

/// Puts confirmed characters, in the order the user gave them, among a fresh line's.
void interleave(Line& fresh, const Line& confirmed)
{
    const auto progress = [&](const Character& character) { return progressOf(character.box, fresh.direction); };
    std::vector<Character> kept = confirmed.characters;
    if (confirmed.direction != fresh.direction)
        std::ranges::stable_sort(kept, {}, progress);
    auto next = fresh.characters.begin();
    for (const Character& character : kept) {
        next = std::find_if(next, fresh.characters.end(),
                            [&](const Character& other) { return progress(other) > progress(character); });
        next = fresh.characters.insert(next, character) + 1;
    }
}

struct Typed {
    std::string text;
    bool afterSpace = false;
};

bool attachesToPrevious(char32_t point)
{
    return (point >= 0x300 && point <= 0x36F) || point == 0x3099 || point == 0x309A ||
           (point >= 0xFE00 && point <= 0xFE0F) || point >= 0xE0100;
}

/// Characters as a reader counts them, so that a variation selector stays with its kanji.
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

/// Where characters typed between two others go: the gap, or else a sliver at the seam; past an end, an em each.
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

void mergeReading(Region& region, std::vector<Line> fresh, std::optional<Filing> filing)
{
    if (filing && filing->documentClass.empty() && region.filing && region.hasCorrections())
        return;
    region.filing = std::move(filing);
    std::erase_if(region.lines,
                  [](const Line& line) { return std::ranges::none_of(line.characters, &Character::confirmed); });
    refile(region);
    const std::vector<Taken> taken = placesTaken(region);
    for (Line& line : region.lines)
        std::erase_if(line.characters, std::not_fn(&Character::confirmed));
    // Chosen while the fresh lines are whole: on a page or a form, many stand level with one another.
    std::vector<Line*> successors;
    successors.reserve(region.lines.size());
    for (const Line& confirmed : region.lines)
        successors.push_back(successorOf(confirmed, fresh));
    for (Line& line : fresh)
        std::erase_if(line.characters, [&](const Character& character) {
            return std::ranges::any_of(taken, [&](const Taken& place) {
                return (place.field.empty() || place.field == line.field) && covers(place.box, character.box);
            });
        });
    for (std::size_t i = 0; i < successors.size(); ++i) {
        if (successors[i] == nullptr)
            continue;
        interleave(*successors[i], region.lines[i]);
        region.lines[i].characters.clear();
    }
    dropEmptyLines(fresh);
    dropEmptyLines(region.lines);
    for (const Line& confirmed : region.lines) {
        const auto line = lineFor(fresh, confirmed.characters.front().box, confirmed.field);
        if (line != fresh.end() && line->field == confirmed.field)
            interleave(*line, confirmed);
        else
            insertLine(fresh, confirmed);
    }
    region.lines = std::move(fresh);
}

void retype(Region& region, int line, std::string_view text)
{
    Line& target = region.lines.at(line);
    std::vector<Character>& characters = target.characters;
    const std::vector<Typed> all = splitUp(text);
    std::span<const Typed> typed = all;
    std::size_t first = 0;
    std::size_t last = characters.size();
    for (std::size_t count = 0; first < last && (count = spelledBy(characters[first].text, typed, false)) > 0;
         typed = typed.subspan(count))
        respace(characters[first++], typed.front());
    for (std::size_t count = 0; first < last && (count = spelledBy(characters[last - 1].text, typed, true)) > 0;
         typed = typed.first(typed.size() - count))
        respace(characters[--last], typed[typed.size() - count]);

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

void correct(Character& character, const std::string& text)
{
    if (text != character.text) {
        Alternative chosen{text, 0, {}};
        if (const auto listed = std::ranges::find(character.alternatives, text, &Alternative::text);
            listed != character.alternatives.end()) {
            chosen = *listed;
            character.alternatives.erase(listed);
        }
        if (character.text != ReplacementCharacter)
            character.alternatives.insert(character.alternatives.begin(),
                                          {character.text, character.confidence, character.evidence});
        character.text = chosen.text;
        character.confidence = chosen.confidence;
        character.evidence = chosen.evidence;
        character.style.clear();
    }
    character.confirmed = true;
}

void removeCharacter(Region& region, int line, int character)
{
    std::vector<Character>& characters = region.lines.at(line).characters;
    region.erased.push_back(characters.at(character).box);
    characters.erase(characters.begin() + character);
    dropEmptyLines(region.lines);
}

std::pair<int, int> moveCharacter(Region& region, int line, int character, const cv::Rect& box)
{
    Character moved = region.lines.at(line).characters.at(character);
    const Direction direction = region.lines[line].direction;
    moved.box = box;
    removeCharacter(region, line, character);
    // The old place is left open, so that a character which the box wrongly took in can be read there.
    region.erased.pop_back();
    return insertCharacter(region, std::move(moved), direction);
}

std::pair<int, int> insertCharacter(Region& region, Character character, Direction newLineDirection)
{
    character.confirmed = true;
    const std::string field = fieldForNew(region, character.box);
    const auto line = lineFor(region.lines, character.box, field);
    if (line == region.lines.end())
        return {insertLine(region.lines, {newLineDirection, {std::move(character)}, field}), 0};
    const auto next = std::ranges::find_if(line->characters, [&](const Character& other) {
        return progressOf(other.box, line->direction) > progressOf(character.box, line->direction);
    });
    const std::pair<int, int> place(line - region.lines.begin(), next - line->characters.begin());
    line->characters.insert(next, std::move(character));
    return place;
}

} // namespace midashi

#include "core/project/corrections.h"

#include "core/image/resample.h"
#include "core/project/arrangement.h"
#include "core/recognition/common/strip.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace midashi {
namespace {

/// Whether a newly recognised character collides with an occupied box: it lies mostly inside it, or is centred on it.
bool covers(const cv::Rect& taken, const cv::Rect& fresh)
{
    const cv::Rect2f middle = boxAround(centreOf(fresh), 0.5F * fresh.width, 0.5F * fresh.height);
    return (taken & fresh).area() > 0.4 * fresh.area() || middle.contains(centreOf(taken));
}

/// A coordinate that increases in reading order within a line.
float progressOf(const cv::Rect& box, Direction direction)
{
    const float along = oriented(centreOf(box), direction).x;
    return direction == Direction::RightToLeft ? -along : along;
}

/// A coordinate that increases in reading order from line to line.
float lineOrderOf(const cv::Rect& box, Direction direction)
{
    const float across = oriented(centreOf(box), direction).y;
    return isVertical(direction) ? -across : across;
}

/// Among the lines whose nearest character is aligned with the box, the one where it is closest. If a field is named,
/// only its lines count.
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
        // On a page, an aligned character that is further away is in another column.
        const bool apart = line.block > 0 && distance(nearest) > 3 * cell.height;
        return middle > cell.y && middle < cell.br().y && !apart ? distance(nearest) : Far;
    };
    const auto best = std::ranges::min_element(lines, {}, levelDistance);
    return best != lines.end() && levelDistance(*best) < Far ? best : lines.end();
}

/// The newly recognised line that overlaps a confirmed one in the same direction; null if none does.
Line* successorOf(const Line& confirmed, std::vector<Line>& fresh)
{
    const auto line = lineFor(fresh, confirmed.characters.front().box, confirmed.field);
    const bool same =
        line != fresh.end() && line->direction == confirmed.direction && !(line->box() & confirmed.box()).empty();
    return same ? &*line : nullptr;
}

/// The form field that contains the box or is nearest to it, and the signed distance to its outline: negative outside.
std::pair<std::string, double> fieldAt(const Filing& filing, const cv::Rect& box)
{
    const auto depth = [&](const auto& outline) { return cv::pointPolygonTest(outline, centreOf(box), true); };
    const auto best = std::ranges::max_element(filing.outlines, {}, depth);
    if (best == filing.outlines.end())
        return {{}, -1};
    return {filing.fields.at(best - filing.outlines.begin()), depth(*best)};
}

/// Chooses a field for new text, which would otherwise be missing from the table of fields.
std::string fieldForNew(const Region& region, const cv::Rect& box)
{
    if (region.filing && !region.filing->outlines.empty())
        return fieldAt(*region.filing, box).first;
    const auto distance = [&](const Line& line) { return std::abs(centreOf(line.box()).y - centreOf(box).y); };
    return region.lines.empty() ? "" : std::ranges::min_element(region.lines, {}, distance)->field;
}

/// Reassigns the confirmed lines to the fields of the region's new filing. A field that it lacks is added to it.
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
    /// On a form the box is occupied only within this field, since typed text may extend into the next.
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
        // A fully confirmed line gets no new characters in its gaps.
        if (std::ranges::all_of(line.characters, &Character::confirmed))
            taken.push_back({line.box(), field});
        for (const Character& character : line.characters)
            if (character.isUsers())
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

/// Inserts confirmed characters among those of a newly recognised line, keeping the user's order.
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

} // namespace

void takeReading(Region& region, Reading reading)
{
    if (reading.filing && reading.filing->documentClass.empty() && region.filing && region.hasCorrections())
        return;
    std::vector<Line>& fresh = reading.lines;
    region.filing = std::move(reading.filing);
    if (region.layout && region.layout->arranged && reading.layout)
        keepArrangement(region, fresh, *reading.layout);
    region.layout = std::move(reading.layout);
    std::erase_if(region.lines,
                  [](const Line& line) { return std::ranges::none_of(line.characters, &Character::isUsers); });
    refile(region);
    const std::vector<Taken> taken = placesTaken(region);
    for (const Taken& place : region.layout ? std::span(taken) : std::span<const Taken>())
        std::erase_if(region.layout->unread, [&](const cv::Rect& box) { return covers(place.box, box); });
    for (Line& line : region.lines)
        std::erase_if(line.characters, std::not_fn(&Character::isUsers));
    // Match the lines before any characters are erased: on a page or a form, many lines are aligned with one another.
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
    for (Line& confirmed : region.lines) {
        const auto line = lineFor(fresh, confirmed.characters.front().box, confirmed.field);
        if (line != fresh.end() && line->field == confirmed.field) {
            interleave(*line, confirmed);
            continue;
        }
        // Its block and article numbers refer to the old layout.
        confirmed.block = confirmed.article = 0;
        if (region.layout && fresh.empty())
            region.layout->add({kindOf(confirmed.role)}, 0, {&confirmed, 1});
        insertLine(fresh, confirmed);
    }
    region.lines = std::move(fresh);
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
    // The old position is not marked as erased, so that a character which the box wrongly covered can be recognised
    // there.
    region.erased.pop_back();
    return insertCharacter(region, std::move(moved), direction);
}

std::pair<int, int> insertCharacter(Region& region, Character character, Direction newLineDirection)
{
    character.confirmed = character.confirmed || !character.drawn;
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

#include "core/project/merging.h"

#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/project/regions.h"

#include <set>
#include <span>
#include <utility>

namespace midashi {
namespace {

template <class Value>
const Value& changedOf(const Value& base, const Value& mine, const Value& theirs)
{
    return mine != base ? mine : theirs;
}

/// The user-editable attributes of a character.
using CharacterKey = std::tuple<int, int, int, int, std::string, bool, bool>;

CharacterKey characterKeyOf(const Character& character)
{
    const cv::Rect& box = character.box;
    return {box.x, box.y, box.width, box.height, character.text, character.confirmed, character.afterSpace};
}

std::set<CharacterKey> characterKeysIn(const Region& region)
{
    std::set<CharacterKey> all;
    for (const Line& line : region.lines)
        for (const Character& character : line.characters)
            all.insert(characterKeyOf(character));
    return all;
}

/// Whether the user has given the blocks, articles or cells another arrangement than `before`.
bool isRearranged(const Region& before, const Region& after)
{
    const auto isSameBlock = [](const PageBlock& one, const PageBlock& other) {
        return one.kind == other.kind && one.table == other.table && !(one.box() & other.box()).empty();
    };
    if (!before.layout || !after.layout || !(before.layout->arranged || after.layout->arranged))
        return false;
    return before.layout->articles != after.layout->articles ||
           !std::ranges::equal(before.layout->blocks, after.layout->blocks, isSameBlock);
}

/// How one side changed a region's text.
struct TextChange {
    std::set<CharacterKey> removed;
    /// Each as a line of its own.
    std::vector<Line> added;
    std::set<CharacterKey> addedLikenesses;
    bool rearranged = false;

    TextChange(const Region& base, const Region& changed)
        : removed(characterKeysIn(base)),
          rearranged((changed.kept && changed.lines.size() != base.lines.size()) || isRearranged(base, changed))
    {
        for (const Line& line : changed.lines) {
            for (const Character& character : line.characters) {
                if (removed.erase(characterKeyOf(character)) > 0)
                    continue;
                added.push_back({line.direction, {character}});
                addedLikenesses.insert(characterKeyOf(character));
            }
        }
    }

    /// The side with the larger change provides the lines, and the other change is merged into them.
    std::pair<bool, std::size_t> weight() const { return {rearranged, added.size()}; }
};

bool shareAPlace(const cv::Rect& first, const cv::Rect& second)
{
    return 2 * (first & second).area() > std::min(first.area(), second.area());
}

Character* characterIn(Region& region, const cv::Rect& box, const std::function<bool(const Character&)>& wanted)
{
    for (Line& line : region.lines)
        for (Character& character : line.characters)
            if (shareAPlace(character.box, box) && wanted(character))
                return &character;
    return nullptr;
}

void dispute(Character& kept, const Character& other)
{
    if (kept.text == other.text || other.isEmptyBox())
        return;
    kept.alternatives.insert(kept.alternatives.begin(), {other.text, 0.5F, {}});
    kept.confidence = 0.5F;
    kept.confirmed = false;
    kept.drawn = true;
}

void workIn(Region& region, const TextChange& own, const TextChange& other)
{
    const auto isOwnChange = [&](const Character& character) {
        return own.addedLikenesses.contains(characterKeyOf(character));
    };
    const auto isOutdated = [&](const Character& character) {
        return other.removed.contains(characterKeyOf(character));
    };
    for (const Line& added : other.added) {
        const Character& theirs = added.characters.front();
        if (Character* ours = characterIn(region, theirs.box, isOwnChange);
            ours != nullptr && theirs.isUsers() && ours->isUsers()) {
            dispute(*ours, theirs);
        } else if (ours != nullptr && theirs.isUsers() && !other.addedLikenesses.contains(characterKeyOf(*ours))) {
            *ours = theirs;
        } else if (Character* old = ours == nullptr ? characterIn(region, theirs.box, isOutdated) : nullptr) {
            *old = theirs;
        } else if (theirs.isUsers()) {
            const auto [line, index] = insertCharacter(region, theirs, added.direction);
            region.lines[line].characters[index] = theirs;
        }
    }
    for (Line& line : region.lines)
        std::erase_if(line.characters, isOutdated);
    dropEmptyLines(region.lines);
}

/// Three-way set merge: the items that either side added, minus those that either removed.
template <class Item>
std::vector<Item> mergedItems(const std::vector<Item>& base, std::vector<Item> mine, const std::vector<Item>& theirs)
{
    const auto has = [](const std::vector<Item>& items, const Item& item) {
        return std::ranges::count(items, item) > 0;
    };
    std::erase_if(mine, [&](const Item& item) { return has(base, item) && !has(theirs, item); });
    for (const Item& item : theirs)
        if (!has(base, item) && !has(mine, item))
            mine.push_back(item);
    return mine;
}

RegionSettings mergedSettings(const RegionSettings& base, RegionSettings mine, const RegionSettings& theirs)
{
    const auto merge = [&](auto... members) {
        ((mine.*members = changedOf(base.*members, mine.*members, theirs.*members)), ...);
    };
    using Settings = RegionSettings;
    merge(&Settings::mode, &Settings::direction, &Settings::level, &Settings::windowWidth, &Settings::guidance,
          &Settings::structure, &Settings::theta, &Settings::slope);
    mine.roles = mergedItems(base.roles, mine.roles, theirs.roles);
    return mine;
}

Region mergedRegion(const Region& base, const Region& mine, const Region& theirs)
{
    const TextChange myChange(base, mine);
    const TextChange theirChange(base, theirs);
    const bool mineLeads = myChange.weight() >= theirChange.weight() && mine.lines != base.lines;
    Region region = mineLeads ? mine : theirs;
    workIn(region, mineLeads ? myChange : theirChange, mineLeads ? theirChange : myChange);
    region.erased = mergedItems(base.erased, mine.erased, theirs.erased);
    // One side may have re-recognised text that the other erased.
    const std::vector<cv::Rect>& known = (mineLeads ? mine : theirs).erased;
    for (const cv::Rect& box : region.erased)
        for (Line& line : std::ranges::count(known, box) == 0 ? std::span(region.lines) : std::span<Line>())
            std::erase_if(line.characters, [&](const Character& character) {
                return !character.isUsers() && shareAPlace(character.box, box);
            });
    dropEmptyLines(region.lines);
    region.kept = changedOf(base.kept, mine.kept, theirs.kept);
    region.filing = changedOf(base.filing, mine.filing, theirs.filing);
    const RegionSettings settings = mergedSettings(base.settings, mine.settings, theirs.settings);
    region.readAt = settings == region.settings ? region.readAt : 0;
    region.settings = settings;
    return region;
}

/// Regions are matched by their boxes, so a moved region counts as removed and added.
const Region* regionLike(const Region& wanted, const Scan& scan)
{
    const auto found =
        std::ranges::find(scan.regions, wanted.settings.box, [](const Region& region) { return region.settings.box; });
    return found != scan.regions.end() ? &*found : nullptr;
}

/// Whether a region that one side removed has new edits from the other.
bool hasNewWork(const Region& base, const Region& changed)
{
    return changed.erased != base.erased || std::ranges::any_of(TextChange(base, changed).added, [](const Line& line) {
               return line.characters.front().isUsers();
           });
}

std::set<CharacterKey> usersCharactersIn(const Region& region)
{
    std::set<CharacterKey> all;
    for (const Line& line : region.lines)
        for (const Character& character : line.characters)
            // The text of a drawn but unconfirmed box comes from recognition, so it is ignored.
            if (character.isUsers())
                all.insert(character.confirmed ? characterKeyOf(character) : characterKeyOf({.box = character.box}));
    return all;
}

/// What both sides may have begun with: the characters that nobody has touched, and those that only one side has
/// corrected or erased. Characters that were merely read differently are left out, so that neither side seems to have
/// removed them.
Region commonOrigin(const Region& mine, const Region& theirs)
{
    const bool mineIsArranged = mine.kept || (mine.layout && mine.layout->arranged);
    const Region& plain = mineIsArranged ? theirs : mine;
    Region origin{{.box = mine.settings.box, .mode = Mode::Auto},
                  std::vector<Line>(std::max<std::size_t>(plain.lines.size(), 1))};
    origin.layout = plain.layout;
    for (const Region* side : {&mine, &theirs}) {
        const Region& other = side == &mine ? theirs : mine;
        const std::set<CharacterKey> shared = characterKeysIn(other);
        std::vector<cv::Rect> edited = other.erased;
        for (const Line& line : other.lines)
            for (const Character& character : line.characters)
                if (character.isUsers())
                    edited.push_back(character.box);
        for (const Line& line : side->lines)
            std::ranges::copy_if(
                line.characters, std::back_inserter(origin.lines.front().characters), [&](const Character& character) {
                    const auto isAt = [&](const cv::Rect& box) { return shareAPlace(box, character.box); };
                    return !character.isUsers() &&
                           (shared.contains(characterKeyOf(character)) || std::ranges::any_of(edited, isAt));
                });
    }
    return origin;
}

} // namespace

Scan joined(Scan mine, Scan theirs)
{
    if (theirs.isUntouched() && (mine.status() != Status::Unread || !mine.isUntouched()))
        return mine;
    theirs.file = mine.file;
    if (mine.isUntouched())
        return theirs;
    if (const Rotation further = mine.turn() + -theirs.turn(); further != Rotation::None)
        turn(theirs, further);
    Scan origin = mine;
    origin.regions.clear();
    origin.publication = {};
    for (const Region& region : mine.regions)
        if (const Region* other = regionLike(region, theirs))
            origin.regions.push_back(commonOrigin(region, *other));
    return merged(std::move(origin), std::move(mine), std::move(theirs));
}

bool isOnlyReadSince(const Scan& earlier, const Scan& now)
{
    const auto isOnlyRead = [](const Region& before, const Region& after) {
        const bool rearranged = after.kept && (!before.kept || before.lines.size() != after.lines.size());
        return before.settings == after.settings && before.erased == after.erased && !rearranged &&
               !isRearranged(before, after) && usersCharactersIn(before) == usersCharactersIn(after);
    };
    return earlier.publication == now.publication && (!earlier.rotation || earlier.rotation == now.rotation) &&
           std::ranges::equal(earlier.regions, now.regions, isOnlyRead);
}

Scan merged(Scan base, Scan mine, Scan theirs)
{
    const std::optional<Rotation> rotation = changedOf(base.rotation, mine.rotation, theirs.rotation);
    for (Scan* scan : {&base, &mine, &theirs})
        if (const Rotation further = rotation.value_or(Rotation::None) + -scan->turn(); further != Rotation::None)
            turn(*scan, further);
    Scan result{mine.file,
                mine.page,
                changedOf(base.fingerprint, mine.fingerprint, theirs.fingerprint),
                changedOf(base.size, mine.size, theirs.size),
                {},
                rotation,
                changedOf(base.grid, mine.grid, theirs.grid),
                changedOf(base.decoding, mine.decoding, theirs.decoding)};
    for (const auto field : {&Publication::paper, &Publication::date, &Publication::issue})
        result.publication.*field =
            changedOf(base.publication.*field, mine.publication.*field, theirs.publication.*field);
    const auto boxesOf = [](const Scan& scan) {
        std::vector<std::optional<cv::Rect>> boxes;
        std::ranges::transform(scan.regions, std::back_inserter(boxes),
                               [](const Region& region) { return region.settings.box; });
        return boxes;
    };
    // Use the region order of the side that changed it.
    const bool myOrder = boxesOf(mine) != boxesOf(base);
    const Scan& first = myOrder ? mine : theirs;
    for (const Scan* side : {&first, myOrder ? &std::as_const(theirs) : &std::as_const(mine)}) {
        for (const Region& region : side->regions) {
            const Region* old = regionLike(region, base);
            const Region* my = regionLike(region, mine);
            const Region* their = regionLike(region, theirs);
            if (my != nullptr && their != nullptr && side == &first)
                result.regions.push_back(mergedRegion(old != nullptr ? *old : Region(), *my, *their));
            else if ((my == nullptr || their == nullptr) && (old == nullptr || hasNewWork(*old, region)))
                result.regions.push_back(region);
        }
    }
    if (result.regions.empty())
        result.regions.push_back({{.mode = Mode::Auto}});
    return result;
}

} // namespace midashi

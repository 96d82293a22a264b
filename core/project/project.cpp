#include "core/project/project.h"

#include "core/project/shelving.h"

namespace midashi {
namespace {

template <class Predicate>
bool anyCharacter(const Region& region, const Predicate& predicate)
{
    return std::ranges::any_of(region.lines,
                               [&](const Line& line) { return std::ranges::any_of(line.characters, predicate); });
}

template <class Item>
const Item* itemAt(const std::vector<Item>& items, int index)
{
    return index >= 0 && index < std::ssize(items) ? &items[index] : nullptr;
}

std::vector<Place> placesIn(const Scan& scan, int index, const std::function<bool(const Line&, std::size_t)>& wanted)
{
    std::vector<Place> places;
    for (int region = 0; region < std::ssize(scan.regions); ++region) {
        const std::vector<Line>& lines = scan.regions[region].lines;
        for (int line = 0; line < std::ssize(lines); ++line)
            for (int character = 0; character < std::ssize(lines[line].characters); ++character)
                if (wanted(lines[line], character))
                    places.push_back({index, region, line, character});
    }
    return places;
}

} // namespace

bool Region::hasCorrections() const
{
    return !erased.empty() || anyCharacter(*this, &Character::isUsers);
}

bool Region::isLaidOut() const
{
    // Callers written before PageLayout existed set only the lines.
    return layout ? !lines.empty() : std::ranges::any_of(lines, &Line::block);
}

Status Scan::status() const
{
    if (shelved)
        return shelved->status;
    const auto any = [this](const auto& predicate) {
        return std::ranges::any_of(regions, [&](const Region& region) { return anyCharacter(region, predicate); });
    };
    if (std::ranges::any_of(regions, [](const Region& region) { return region.readAt == 0 && region.lines.empty(); }))
        return Status::Unread;
    const auto unrecognised = [](const Region& region) {
        return region.filing && region.filing->documentClass.empty();
    };
    if (any(&Character::isDoubtful) || std::ranges::any_of(regions, unrecognised))
        return Status::Doubtful;
    if (std::ranges::all_of(regions, [](const Region& region) { return region.lines.empty() && !region.filing; }))
        return Status::NothingFound;
    return any(&Character::confirmed) && !any(std::not_fn(&Character::confirmed)) ? Status::Confirmed : Status::Read;
}

bool Scan::isUntouched() const
{
    if (shelved)
        return shelved->untouched;
    const Region& region = regions.front();
    return regions.size() == 1 && publication == Publication() &&
           (region.settings == RegionSettings() || region.settings == RegionSettings{.mode = Mode::Auto}) &&
           !region.hasCorrections() && !region.kept;
}

bool Scan::mayBeTurned() const
{
    const Region& region = regions.front();
    return !rotation && regions.size() == 1 && !region.settings.box && region.lines.empty() && region.erased.empty();
}

std::vector<Line> Scan::lines() const
{
    std::vector<Line> all;
    for (const Region& region : regions)
        all.insert(all.end(), region.lines.begin(), region.lines.end());
    return all;
}

const Character* characterAt(const Project& project, const Place& place)
{
    const auto* scan = itemAt(project.scans, place.scan);
    const Region* region = scan != nullptr ? itemAt((*scan)->regions, place.region) : nullptr;
    const Line* line = region != nullptr ? itemAt(region->lines, place.line) : nullptr;
    return line != nullptr ? itemAt(line->characters, place.character) : nullptr;
}

std::optional<Place> findCharacter(const Project& project, const Place& from, bool backwards,
                                   const std::function<bool(const Line&, std::size_t)>& wanted)
{
    const auto count = static_cast<int>(project.scans.size());
    // The first scan is visited again at the end, for the characters on the other side of `from`.
    for (int step = 0; step <= count && count > 0; ++step) {
        const int index = (std::max(from.scan, 0) + (backwards ? count - step : step)) % count;
        std::vector<Place> places = placesIn(*project.scans[index], index, wanted);
        if (step == 0)
            std::erase_if(places, [&](const Place& place) { return backwards ? place >= from : place <= from; });
        if (!places.empty())
            return backwards ? places.back() : places.front();
    }
    return {};
}

} // namespace midashi

#include "core/project/regions.h"

#include "core/image/resample.h"
#include "core/project/drawn_regions.h"
#include "core/project/structure_edits.h"

#include <algorithm>
#include <utility>

namespace midashi {
namespace {

bool isCorrected(const Line& line)
{
    return std::ranges::any_of(line.characters, &Character::isUsers);
}

cv::Rect roomFor(const Line& line)
{
    return grown(line.box(), std::min(line.box().width, line.box().height) / 8);
}

bool holds(const Region& region, const RegionSettings& found)
{
    return region.settings.box.value_or(cv::Rect()).contains(centreOf(found.box.value_or(cv::Rect())));
}

/// One headline region for each wanted line of a whole page.
std::vector<Region> regionsOfLines(const Region& page, const std::function<bool(const Line&)>& wanted)
{
    std::vector<Region> regions;
    for (Line line : page.lines) {
        line.block = line.article = 0;
        if (wanted(line))
            regions.push_back({{.box = roomFor(line), .direction = line.direction}, {line}, page.erased});
    }
    return regions;
}

std::vector<Region> regionsToKeep(const std::vector<Region>& regions, const std::vector<RegionSettings>& found)
{
    std::vector<Region> kept;
    for (const Region& region : regions) {
        const auto inside = [&](const RegionSettings& settings) { return holds(region, settings); };
        if (!region.settings.box)
            std::ranges::move(regionsOfLines(region, isCorrected), std::back_inserter(kept));
        else if (region.hasCorrections() || std::ranges::count_if(found, inside) < 2)
            kept.push_back(region);
    }
    return kept;
}

bool isPageOfText(const Region& region)
{
    const Mode mode = region.settings.mode;
    return !region.settings.box && (mode == Mode::Text || (mode == Mode::Auto && region.isLaidOut()));
}

/// Removes the characters that lie in the box from the lines, and returns them.
std::vector<Line> takeWithin(const cv::Rect& box, std::vector<Line>& lines)
{
    const auto within = [&](const Character& character) { return box.contains(centreOf(character.box)); };
    std::vector<Line> taken;
    for (Line& line : lines) {
        taken.push_back({line.direction, {}, {}, line.role});
        std::ranges::copy_if(line.characters, std::back_inserter(taken.back().characters), within);
        std::erase_if(line.characters, within);
    }
    dropEmptyLines(lines);
    dropEmptyLines(taken);
    return taken;
}

/// Calls `change` on each box of the region that is in page coordinates.
void forEachBox(Region& region, const std::function<void(cv::Rect&)>& change)
{
    if (region.settings.box)
        change(*region.settings.box);
    for (GivenRole& given : region.settings.roles)
        change(given.box);
    std::ranges::for_each(region.erased, change);
    for (Line& line : region.lines)
        for (Character& character : line.characters)
            change(character.box);
}

} // namespace

int addRegion(Scan& scan, const cv::Rect& box)
{
    Region added{{box}, {}, {}};
    Region& whole = scan.regions.front();
    if (const auto page = std::ranges::find_if(scan.regions, isPageOfText); page != scan.regions.end()) {
        added.lines = takeWithin(box, page->lines);
        added.erased = page->erased;
        added.settings.roles = {
            {{{}, scan.size}, added.lines.empty() ? likelyRoleOf(box, *page) : added.lines.front().role}};
    } else if (!whole.settings.box && traitsOf(whole.settings.mode).onlyHeadlines) {
        scan.regions = regionsOfLines(
            whole, [&](const Line& line) { return isCorrected(line) || !box.contains(centreOf(line.box())); });
    } else if (!whole.settings.box && whole.filing && whole.hasCorrections()) {
        // Keep the whole page as a region, since a part of it would not be identified.
        whole.settings.box = cv::Rect({}, scan.size);
    } else if (!whole.settings.box) {
        // Corrections move into the new region; any outside it keep a region of their own.
        added.lines = takeWithin(box, whole.lines);
        cv::Rect outside;
        for (const Line& line : whole.lines)
            if (isCorrected(line))
                outside |= roomFor(line);
        added.erased = whole.erased;
        whole.settings.box = outside;
        whole.readAt = 0;
        if (outside.empty())
            scan.regions.clear();
    }
    scan.regions.push_back(std::move(added));
    return static_cast<int>(scan.regions.size()) - 1;
}

void replaceRegions(Scan& scan, const std::vector<RegionSettings>& found)
{
    const std::vector<Region> kept = regionsToKeep(std::exchange(scan.regions, {}), found);
    std::vector<bool> placed(kept.size());
    for (const RegionSettings& settings : found) {
        const auto old = std::ranges::find_if(kept, [&](const Region& region) { return holds(region, settings); });
        if (old == kept.end()) {
            scan.regions.push_back({settings});
        } else if (!placed[old - kept.begin()]) {
            placed[old - kept.begin()] = true;
            scan.regions.push_back(*old);
        }
    }
    for (std::size_t i = 0; i < kept.size(); ++i)
        if (!placed[i])
            scan.regions.push_back(kept[i]);
    if (scan.regions.empty())
        scan.regions.emplace_back();
}

void removeRegion(Scan& scan, int region)
{
    scan.regions.erase(scan.regions.begin() + region);
    if (scan.regions.empty())
        scan.regions.push_back({{.mode = Mode::Auto}});
    reopenPage(scan);
}

void leaveToDrawnRegions(Scan& scan)
{
    const auto isDrawnOver = [&](const Character& character) {
        return !character.isUsers() && std::ranges::any_of(scan.regions, [&](const Region& region) {
            return region.settings.box.value_or(cv::Rect()).contains(centreOf(character.box));
        });
    };
    for (Region& region : scan.regions) {
        if (!isPageOfText(region))
            continue;
        for (Line& line : region.lines)
            std::erase_if(line.characters, isDrawnOver);
        dropEmptyLines(region.lines);
    }
    for (const Region& region : scan.regions)
        if (region.settings.box && !region.layout)
            dropUnreadUnder(scan, *region.settings.box);
}

void reopenPage(Scan& scan)
{
    for (Region& region : scan.regions)
        if (!region.settings.box)
            region.readAt = 0;
}

void giveRole(Scan& scan, const Place& place, TextRole role)
{
    Region& region = scan.regions.at(place.region);
    const int block = region.isLaidOut() ? region.lines.at(place.line).block : 0;
    if (block == 0)
        region.settings.roles = {{{{}, scan.size}, role}};
    if (region.layout && region.layout->block(block) != nullptr)
        region.layout->blocks[block - 1].kind = kindOf(role);
    for (Line& line : region.lines) {
        if (line.block != block)
            continue;
        line.role = role;
        if (block == 0)
            continue;
        // Line by line, since the bounding box of a skewed block overlaps its neighbours.
        std::erase_if(region.settings.roles,
                      [&](const GivenRole& given) { return roleGivenTo(line.box(), {given}).has_value(); });
        region.settings.roles.push_back({line.box(), role});
        region.readAt = region.kept ? region.readAt : 0;
    }
}

void turn(Scan& scan, Rotation rotation)
{
    const cv::Size size = std::exchange(scan.size, turned(scan.size, rotation));
    scan.rotation = scan.turn() + rotation;
    for (Region& region : scan.regions) {
        std::erase_if(region.lines, std::not_fn(isCorrected));
        forEachBox(region, [&](cv::Rect& box) { box = turned(box, size, rotation); });
        region.filing = turned(std::move(region.filing), size, rotation);
        region.layout = turned(std::move(region.layout), size, rotation);
        if (region.layout)
            region.layout->arranged = false;
        region.settings.guidance = {};
        region.readAt = 0;
    }
}

void rescale(Scan& scan, cv::Size size)
{
    const cv::Size2f old = std::exchange(scan.size, size);
    if (old.empty() || cv::Size(old) == size)
        return;
    const float x = static_cast<float>(size.width) / old.width;
    const float y = static_cast<float>(size.height) / old.height;
    const auto scale = [x, y](cv::Rect& box) {
        const cv::Rect2f exact = box;
        box = enclosing({exact.x * x, exact.y * y, exact.width * x, exact.height * y});
    };
    const auto scaled = [x, y](cv::Point2f point) { return cv::Point2f(point.x * x, point.y * y); };
    for (Region& region : scan.regions) {
        forEachBox(region, scale);
        std::ranges::for_each(region.settings.guidance.pinned, scale);
        if (auto& cuts = region.settings.guidance.cuts)
            for (auto& [upper, lower] : *cuts)
                std::tie(upper, lower) = std::pair(scaled(upper), scaled(lower));
        if (region.filing)
            for (auto& outline : region.filing->outlines)
                std::ranges::transform(outline, outline.begin(), scaled);
        if (region.layout)
            movePoints(*region.layout, scaled);
    }
}

} // namespace midashi

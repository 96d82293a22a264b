#include "core/project/regions.h"

#include "core/image/resample.h"

#include <algorithm>
#include <utility>

namespace midashi {
namespace {

bool isCorrected(const Line& line)
{
    return std::ranges::any_of(line.characters, &Character::confirmed);
}

cv::Rect roomFor(const Line& line)
{
    return grown(line.box(), std::min(line.box().width, line.box().height) / 8);
}

bool holds(const Region& region, const RegionSettings& found)
{
    return region.settings.box.value_or(cv::Rect()).contains(centreOf(found.box.value_or(cv::Rect())));
}

/// Lines of a whole page, each as a headline of its own.
std::vector<Region> regionsOfLines(const Region& page, const std::function<bool(const Line&)>& wanted)
{
    std::vector<Region> regions;
    for (const Line& line : page.lines)
        if (wanted(line))
            regions.push_back({{.box = roomFor(line), .direction = line.direction}, {line}, page.erased});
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

} // namespace

int addRegion(Scan& scan, const cv::Rect& box)
{
    Region added{{box}, {}, {}};
    Region& whole = scan.regions.front();
    if (!whole.settings.box && whole.settings.mode == Mode::Page) {
        scan.regions = regionsOfLines(
            whole, [&](const Line& line) { return isCorrected(line) || !box.contains(centreOf(line.box())); });
    } else if (!whole.settings.box && whole.filing && whole.hasCorrections()) {
        // A part of the page would not be recognised.
        whole.settings.box = cv::Rect({}, scan.size);
    } else if (!whole.settings.box) {
        // Corrections move into the new region; any outside it keep a region of their own.
        cv::Rect outside;
        for (Line& line : whole.lines) {
            Line inside{line.direction, {}};
            const auto within = [&](const Character& character) { return box.contains(centreOf(character.box)); };
            std::ranges::copy_if(line.characters, std::back_inserter(inside.characters), within);
            std::erase_if(line.characters, within);
            if (isCorrected(line))
                outside |= roomFor(line);
            added.lines.push_back(std::move(inside));
        }
        dropEmptyLines(whole.lines);
        dropEmptyLines(added.lines);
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
        scan.regions.emplace_back();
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
    for (Region& region : scan.regions) {
        if (region.settings.box)
            scale(*region.settings.box);
        std::ranges::for_each(region.settings.guidance.pinned, scale);
        if (auto& cuts = region.settings.guidance.cuts)
            for (auto& [upper, lower] : *cuts)
                for (cv::Point2f* end : {&upper, &lower})
                    *end = {end->x * x, end->y * y};
        if (region.filing)
            for (auto& outline : region.filing->outlines)
                for (cv::Point& corner : outline)
                    corner = cv::Point2f(static_cast<float>(corner.x) * x, static_cast<float>(corner.y) * y);
        std::ranges::for_each(region.erased, scale);
        for (Line& line : region.lines)
            for (Character& character : line.characters)
                scale(character.box);
    }
}

} // namespace midashi

#include "core/project/drawn_regions.h"

#include "core/image/resample.h"
#include "core/project/arrangement.h"

namespace midashi {
namespace {

double gapBetween(const cv::Rect& one, const cv::Rect& other)
{
    const cv::Rect both = one | other;
    return std::hypot(std::max(both.width - one.width - other.width, 0),
                      std::max(both.height - one.height - other.height, 0));
}

bool comesBefore(const cv::Rect& box, const Line& line)
{
    const cv::Rect2f own = line.box();
    const cv::Point2f middle = centreOf(box);
    if (isVertical(line.direction))
        return middle.x > own.br().x || (middle.x >= own.x && middle.y < centreOf(own).y);
    return middle.y < own.y ||
           (middle.y <= own.br().y && (middle.x < centreOf(own).x) != (line.direction == Direction::RightToLeft));
}

/// -1 if no line is wanted.
int nearestLineTo(const cv::Rect& box, const Region& page, const std::function<bool(int)>& wanted)
{
    int nearest = -1;
    std::pair<double, double> least;
    for (int index = 0; index < std::ssize(page.lines); ++index) {
        const cv::Rect own = page.lines[index].box();
        const std::pair distance(gapBetween(box, own), cv::norm(centreOf(box) - centreOf(own)));
        if (page.lines[index].role != TextRole::Ruby && wanted(index) && (nearest < 0 || distance < least))
            std::tie(nearest, least) = std::pair(index, distance);
    }
    return nearest;
}

void putIntoCell(ArrangedBlock& table, const std::vector<TableCell>& cells, std::vector<Line> lines)
{
    for (Line& line : lines) {
        const auto distance = [&](const TableCell& cell) {
            return cell.box.contains(centreOf(line.box())) ? 0 : cv::norm(centreOf(cell.box) - centreOf(line.box()));
        };
        line.cell = static_cast<int>(std::ranges::min_element(cells, {}, distance) - cells.begin()) + 1;
        table.lines.push_back(std::move(line));
    }
    std::ranges::stable_sort(table.lines, {}, &Line::cell);
}

} // namespace

std::optional<PlaceOnPage> placeOnPageOf(const Scan& scan, int region)
{
    const Region& drawn = scan.regions.at(region);
    const auto page = std::ranges::find_if(
        scan.regions, [](const Region& own) { return !own.settings.box && own.isLaidOut() && !own.filing; });
    if (page == scan.regions.end() || !drawn.settings.box || drawn.lines.empty() || drawn.isLaidOut() || drawn.filing)
        return {};
    cv::Rect box;
    for (const Line& line : drawn.lines)
        box |= line.box();
    const std::vector<Line>& lines = page->lines;
    int line = -1;
    // A headline may be as near to the end of the story before it as to the start of its own.
    if (drawn.lines.front().role == TextRole::Headline)
        line = nearestLineTo(box, *page, [&](int index) {
            return lines[index].article > 0 && comesBefore(box, lines[index]) &&
                   (index == 0 || lines[index - 1].block != lines[index].block || !comesBefore(box, lines[index - 1]));
        });
    if (line < 0)
        line = std::max(nearestLineTo(box, *page, [](int /*index*/) { return true; }), 0);
    return PlaceOnPage{static_cast<int>(page - scan.regions.begin()), line, comesBefore(box, lines[line])};
}

void absorbRegion(Scan& scan, int region)
{
    const std::optional<PlaceOnPage> place = placeOnPageOf(scan, region);
    if (!place)
        return;
    Region& page = scan.regions[place->region];
    std::vector<Line> lines = std::move(scan.regions[region].lines);
    const TextRole role = lines.front().role;
    Arrangement blocks = arrangementOf(page);
    const auto [index, within] = locate(blocks, place->line);
    ArrangedBlock& near = blocks[index];
    const auto at = near.lines.begin() + static_cast<std::ptrdiff_t>(within) + (place->before ? 0 : 1);
    const std::optional<TableGrid>& table = near.block.table;
    if (table && !table->cells.empty() && near.block.box().contains(centreOf(lines.front().box()))) {
        putIntoCell(near, table->cells, std::move(lines));
    } else if (roleOf(near.block.kind) == role && !table) {
        for (Line& line : lines)
            line.continues = role == TextRole::Body;
        if (at == near.lines.begin())
            lines.front().continues = std::exchange(at->continues, role == TextRole::Body);
        near.lines.insert(at, lines.begin(), lines.end());
    } else {
        const auto end = !table ? at : place->before ? near.lines.begin() : near.lines.end();
        const Arrangement parts = {{near.block, near.article, {near.lines.begin(), end}},
                                   {{kindOf(role)}, near.article, std::move(lines)},
                                   {near.block, near.article, {end, near.lines.end()}}};
        blocks.insert(blocks.erase(blocks.begin() + static_cast<std::ptrdiff_t>(index)), parts.begin(), parts.end());
    }
    store(std::move(blocks), page);
    std::ranges::copy_if(scan.regions[region].erased, std::back_inserter(page.erased),
                         [&](const cv::Rect& box) { return std::ranges::count(page.erased, box) == 0; });
    scan.regions.erase(scan.regions.begin() + region);
}

TextRole likelyRoleOf(const cv::Rect& box, const Region& page)
{
    // A drawn box has a margin.
    constexpr double MostThicker = 1.7;
    const int nearest = nearestLineTo(box, page, [](int /*index*/) { return true; });
    if (nearest < 0)
        return TextRole::Headline;
    const Line& line = page.lines[nearest];
    const cv::Rect own = line.box();
    const bool isAlike =
        std::min(box.width, box.height) < MostThicker * (isVertical(line.direction) ? own.width : own.height);
    return isAlike ? line.role : TextRole::Headline;
}

} // namespace midashi

#include "core/project/text_rows.h"

#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/project/drawn_regions.h"
#include "core/support/unicode.h"

#include <map>

namespace midashi {
namespace {

/// A square just inside the field's first edge.
cv::Rect startOf(const std::array<cv::Point, 4>& outline)
{
    const cv::Point2f middle = cv::Point2f(outline[0] + outline[3]) / 2;
    const cv::Point2f along = outline[1] - outline[0];
    const auto length = static_cast<float>(std::max(cv::norm(along), 1.0));
    const float side = std::max(0.6F * std::min(static_cast<float>(cv::norm(outline[3] - outline[0])), length), 1.F);
    return enclosing(boxAround(middle + along * (0.7F * side / length), side, side));
}

void addRows(const Region& region, int index, std::vector<TextRow>& rows)
{
    const Filing filing = region.filing.value_or(Filing());
    std::size_t passed = 0;
    const auto addVacantBefore = [&](std::size_t field, int line) {
        for (; passed < std::min(field, filing.outlines.size()); ++passed)
            if (std::ranges::count(region.lines, filing.fields[passed], &Line::field) == 0)
                rows.push_back(
                    {index, line, {}, filing.fields[passed], Direction::Horizontal, startOf(filing.outlines[passed])});
    };
    for (int i = 0; i < std::ssize(region.lines); ++i) {
        const Line& line = region.lines[i];
        if (const auto field = std::ranges::find(filing.fields, line.field); field != filing.fields.end())
            addVacantBefore(field - filing.fields.begin(), i);
        rows.push_back({index, i, line.text(), line.field, line.direction, line.characters.front().box, line.role,
                        line.block, line.article});
    }
    addVacantBefore(filing.fields.size(), static_cast<int>(region.lines.size()));
}

} // namespace

std::vector<TextRow> textRowsOf(const Scan& scan)
{
    std::vector<TextRow> rows;
    std::map<int, PlaceOnPage> drawn;
    for (int region = 0; region < std::ssize(scan.regions); ++region) {
        if (const std::optional<PlaceOnPage> place = placeOnPageOf(scan, region))
            drawn[region] = *place;
        else
            addRows(scan.regions[region], region, rows);
    }
    for (const auto& [region, place] : drawn) {
        std::vector<TextRow> own;
        addRows(scan.regions[region], region, own);
        const auto near = std::ranges::find(rows, std::pair(place.region, place.line),
                                            [](const TextRow& row) { return std::pair(row.region, row.line); });
        for (TextRow& row : own)
            row.article = near->article;
        rows.insert(near + (place.before ? 0 : 1), own.begin(), own.end());
    }
    if (rows.empty() && scan.status() == Status::NothingFound) {
        const cv::Rect area = areaOf(scan.regions.front().settings, scan.size);
        const int em = std::max(std::min({area.width, area.height, std::max(area.width, area.height) / 8}), 1);
        rows.push_back({.direction = area.height > 2 * area.width ? Direction::Vertical : Direction::Horizontal,
                        .start = {area.tl(), cv::Size(em, em)},
                        .role = TextRole::Headline});
    }
    return rows;
}

void writeRow(Scan& scan, const TextRow& row, std::string_view text, std::string_view unchangedEnd)
{
    Region& region = scan.regions.at(row.region);
    if (row.isVacant())
        region.lines.insert(region.lines.begin() + row.line, {row.direction,
                                                              {{std::string(ReplacementCharacter), row.start}},
                                                              row.field,
                                                              row.role,
                                                              row.block,
                                                              row.article});
    retype(region, row.line, text, unchangedEnd);
}

void joinRows(Scan& scan, std::span<const TextRow> rows, std::string_view head, std::string_view tail)
{
    const TextRow& first = rows.front();
    const TextRow& last = rows.back();
    // From the end, so that the earlier rows' line indices stay valid. Returns whether the row still has a line.
    const auto leave = [&](const TextRow& row, std::string_view text, std::string_view unchangedEnd) {
        const std::size_t others = scan.regions[row.region].lines.size() - (row.isVacant() ? 0 : 1);
        if (!row.isVacant() || !text.empty())
            writeRow(scan, row, text, unchangedEnd);
        return scan.regions[row.region].lines.size() > others;
    };
    const bool hasTail = leave(last, tail, tail);
    for (std::size_t index = rows.size() - 2; index > 0; --index)
        leave(rows[index], {}, {});
    if (!leave(first, head, {}) || !hasTail || first.region != last.region || first.field != last.field ||
        first.role != last.role || first.article != last.article)
        return;
    Region& region = scan.regions[first.region];
    const auto second = region.lines.begin() + first.line + 1;
    second->characters.front().afterSpace = head.ends_with(' ') || tail.starts_with(' ');
    std::ranges::move(second->characters, std::back_inserter(region.lines[first.line].characters));
    region.lines.erase(second);
    region.kept = true;
}

void pasteLines(Scan& scan, const TextRow& row, int character, std::vector<Line> lines)
{
    Region& region = scan.regions.at(row.region);
    for (Line& line : lines) {
        for (const Character& own : line.characters)
            std::erase(region.erased, own.box);
        line = {line.direction, std::move(line.characters), row.field, row.role, row.block, row.article,
                line.continues};
    }
    auto next = region.lines.begin() + row.line;
    if (row.isVacant()) {
        region.lines.insert(next, lines.begin(), lines.end());
    } else if (std::vector<Character>& target = next->characters;
               lines.size() == 1 || (character > 0 && character < std::ssize(target))) {
        for (auto line = lines.rbegin(); line != lines.rend(); ++line)
            target.insert(target.begin() + character, line->characters.begin(), line->characters.end());
    } else {
        region.lines.insert(next + (character > 0 ? 1 : 0), lines.begin(), lines.end());
    }
    region.kept = true;
    if (region.layout)
        region.layout->arranged = true;
}

void writeField(Scan& scan, const std::string& field, std::string_view text)
{
    std::vector<TextRow> rows = textRowsOf(scan);
    std::erase_if(rows, [&](const TextRow& row) { return row.field != field; });
    // From the end, so that the earlier rows' line indices stay valid.
    for (std::size_t index = rows.size(); index-- > 0;)
        if (!rows[index].isVacant() || !text.empty())
            writeRow(scan, rows[index], index == 0 ? text : std::string_view(), {});
    confirmField(scan, field);
}

void confirmField(Scan& scan, const std::string& field)
{
    for (Region& region : scan.regions)
        for (Line& line : region.lines)
            for (Character& character : line.characters)
                character.confirmed |= line.field == field && character.text != ReplacementCharacter;
}

void splitLine(Region& region, int line, int character)
{
    Line second = region.lines.at(line);
    region.lines[line].characters.resize(character);
    second.characters.erase(second.characters.begin(), second.characters.begin() + character);
    second.characters.at(0).afterSpace = second.continues = second.completesWord = false;
    region.lines.insert(region.lines.begin() + line + 1, std::move(second));
    region.kept = true;
}

TextRow rowBeside(const TextRow& row, bool before, cv::Size page)
{
    TextRow beside = row;
    beside.text.clear();
    beside.line += before ? 0 : 1;
    const int em = isVertical(row.direction) ? row.start.width : row.start.height;
    const cv::Point next = isVertical(row.direction) ? cv::Point(-em, 0) : cv::Point(0, em);
    beside.start = {row.start.tl() + (before ? -next : next), cv::Size(em, em)};
    beside.start = page.empty() ? beside.start : clampedTo(page, beside.start);
    return beside;
}

} // namespace midashi

#include "core/project/text_rows.h"

#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/support/unicode.h"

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
    for (int region = 0; region < std::ssize(scan.regions); ++region)
        addRows(scan.regions[region], region, rows);
    return rows;
}

void writeRow(Scan& scan, const TextRow& row, std::string_view text)
{
    Region& region = scan.regions.at(row.region);
    if (row.isVacant())
        region.lines.insert(region.lines.begin() + row.line, {row.direction,
                                                              {{std::string(ReplacementCharacter), row.start}},
                                                              row.field,
                                                              row.role,
                                                              row.block,
                                                              row.article});
    retype(region, row.line, text);
}

} // namespace midashi

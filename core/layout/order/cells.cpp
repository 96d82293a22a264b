#include "core/layout/order/cells.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/recognition/decode/numbers.h"
#include "core/recognition/line_reader.h"
#include "core/support/error.h"
#include "core/support/parallel.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The ink of a cell without its rules, dust and what reaches in from its neighbours. Empty if there is none.
cv::Mat1b inkOfCell(const cv::Mat1b& cell, int paper, float em)
{
    constexpr int LeastContrast = 50;
    // In square ems. A hyphen has more.
    constexpr float LeastMark = 0.012F;
    cv::Mat1b ink;
    cv::absdiff(cell, paper, ink);
    ink = ink > LeastContrast;
    for (const cv::Size run : {cv::Size(cvCeil(1.6F * em), 1), cv::Size(1, cvCeil(1.15F * em))}) {
        cv::Mat1b rules;
        cv::morphologyEx(ink, rules, cv::MORPH_OPEN, cv::Mat1b::ones(run));
        cv::dilate(rules, rules, cv::Mat1b::ones(3, 3));
        ink.setTo(0, rules);
    }
    cv::Mat1i labels;
    cv::Mat1i parts;
    cv::Mat centres;
    const int count = cv::connectedComponentsWithStats(ink, labels, parts, centres);
    std::vector<bool> kept(count);
    for (int i = 1; i < count; ++i) {
        const cv::Rect box = grown({parts(i, 0), parts(i, 1), parts(i, 2), parts(i, 3)}, 1);
        kept[i] = (box & boundsOf(ink)) == box && static_cast<float>(parts(i, cv::CC_STAT_AREA)) > LeastMark * em * em;
    }
    std::transform(labels.begin(), labels.end(), ink.begin(), [&](int label) { return kept[label] ? 255 : 0; });
    return cv::countNonZero(ink) > 0 ? ink : cv::Mat1b();
}

/// Its line has no characters if the ink could not be read.
std::optional<PageLine> readCell(const cv::Mat& page, const cv::Rect& box, float em, const Knowledge& knowledge,
                                 const std::stop_token& stop)
{
    throwIfCancelled(stop);
    const cv::Rect area = clampedTo(page.size(), box);
    const cv::Mat1b grey = toGrey(page(area));
    std::vector<std::uint8_t> shades(grey.begin(), grey.end());
    const auto median = shades.begin() + std::ssize(shades) / 2;
    std::ranges::nth_element(shades, median);
    cv::Mat1b ink = inkOfCell(grey, *median, em);
    if (ink.empty())
        return {};
    const cv::Rect2f extent = cv::boundingRect(ink);
    const int margin = cvCeil(em);
    const cv::Point2f shift = cv::Point(margin, margin);
    const cv::Point2f reach(extent.width / 2, 0);
    LineFrame frame{Direction::Horizontal, centreOf(extent) + shift - reach, centreOf(extent) + shift + reach, em};
    cv::Mat1b picture(grey.size() + cv::Size(2 * margin, 2 * margin), *median);
    cv::dilate(ink, ink, cv::Mat1b::ones(5, 5));
    grey.copyTo(picture(cv::Rect({margin, margin}, grey.size())), ink);
    const cv::Point corner = area.tl() - cv::Point(margin, margin);
    PageLine read{frame, shifted({readLine(picture, frame, knowledge, {}, stop)}, corner).front(),
                  certainly(BlockKind::Table)};
    read.frame.start += cv::Point2f(corner);
    read.frame.end += cv::Point2f(corner);
    return read;
}

bool isFigure(const Character& character)
{
    const char32_t first = firstCodePoint(character.text);
    return scriptOf(first) == Script::Digit ||
           std::u32string_view(U",.-―%¥$△▲()±").find(first) != std::u32string_view::npos;
}

/// The figure that this character is easily taken for, if any.
std::optional<std::string> figureLike(const Character& character)
{
    constexpr std::u32string_view Letters = U"Oo〇○Il|、。ー一";
    constexpr std::u32string_view Figures = U"0000111,.--";
    const std::size_t index = Letters.find(firstCodePoint(character.text));
    return index == Letters.npos ? std::nullopt : std::optional(toUtf8(Figures[index]));
}

} // namespace

std::vector<DetectedLine> readEmptyCells(Block& table, const cv::Mat& page, const Knowledge& knowledge,
                                         const std::stop_token& stop)
{
    const std::vector<TableCell>& cells = table.table.value().cells;
    std::vector<bool> filled(cells.size() + 1);
    for (const PageLine& line : table.lines)
        filled[line.line.cell] = true;
    std::vector<std::optional<PageLine>> found(cells.size());
    forEachInParallel(cells.size(), [&](std::size_t i) {
        if (!filled[i + 1])
            found[i] = readCell(page, cells[i].box, table.size, knowledge, stop);
    });
    std::vector<DetectedLine> unread;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        std::optional<PageLine>& line = found[i];
        if (line && line->line.characters.empty())
            unread.push_back({line->frame});
        else if (line)
            table.lines.emplace_back(std::move(*line)).line.cell = static_cast<int>(i) + 1;
    }
    std::ranges::stable_sort(table.lines, {}, [](const PageLine& line) { return line.line.cell; });
    return unread;
}

void settleFigures(Block& table)
{
    const TableGrid& grid = table.table.value();
    const auto columnOf = [&](const PageLine& line) { return grid.cells[line.line.cell - 1].column; };
    const auto mayBeFigure = [](const Character& character) { return isFigure(character) || figureLike(character); };
    std::vector<int> lead(grid.columns);
    for (const PageLine& line : table.lines) {
        const std::vector<Character>& characters = line.line.characters;
        lead[columnOf(line)] += std::ranges::all_of(characters, isFigure)      ? 1
                                : std::ranges::all_of(characters, mayBeFigure) ? 0
                                                                               : -1;
    }
    for (PageLine& line : table.lines) {
        if (lead[columnOf(line)] <= 0 || !std::ranges::all_of(line.line.characters, mayBeFigure))
            continue;
        for (Character& character : line.line.characters) {
            if (const std::optional<std::string> figure = figureLike(character)) {
                std::erase_if(character.alternatives, [&](const Alternative& other) { return other.text == *figure; });
                character.alternatives.insert(
                    character.alternatives.begin(),
                    {std::exchange(character.text, *figure), 0, std::exchange(character.evidence, {})});
            }
        }
    }
    for (PageLine& line : table.lines)
        closeUpNumbers(line.line);
}

} // namespace midashi

#include "core/layout/tables/cell_reader.h"

#include "core/image/resample.h"
#include "core/layout/detect/line_passes.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/recognition/line_reader.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr float CellEm = TableView::Em;
/// A reading that explains less of the ink gets a rival, which must explain so much more.
constexpr float WellExplained = 0.97F;
constexpr float LeastCellGain = 0.02F;
/// Of a sign that only its shape tells.
constexpr float ShapeConfidence = 0.7F;

bool isDigit(const Character& character)
{
    return scriptOf(firstCodePoint(character.text)) == Script::Digit;
}

bool explains(const Character& character, const InkMark& mark)
{
    // A bar or a dot that is no part of a digit may still lie within its box.
    const float inset = isDigit(character) && (mark.isBar() || mark.isDot())
                            ? 0.18F * static_cast<float>(character.box.width)
                            : -0.1F * CellEm;
    const cv::Rect2f box = character.box;
    // Characters that touch are one mark.
    return boxAround(centreOf(box), box.width - 2 * inset, box.height + 0.3F * CellEm).contains(centreOf(mark.box)) ||
           cv::Rect2f(mark.box).contains(centreOf(box));
}

bool hasInk(const Character& character, const std::vector<InkMark>& marks)
{
    return std::ranges::any_of(marks, [&](const InkMark& mark) { return explains(character, mark); });
}

/// That of the least sure character on the mark; nothing if there is none.
std::optional<float> confidenceOf(const InkMark& mark, const std::vector<PageLine>& lines)
{
    std::optional<float> least;
    for (const PageLine& line : lines)
        for (const Character& character : line.line.characters)
            if (explains(character, mark))
                least = std::min(least.value_or(1), character.confidence);
    return least;
}

/// The mean confidence over the ink, in which a character without ink counts against. Small marks count only with
/// `allMarks`, since beside other text they are as often dirt as signs.
float explainedShare(const std::vector<PageLine>& lines, const std::vector<InkMark>& marks, bool allMarks)
{
    float explained = 0;
    float all = 0;
    for (const InkMark& mark : marks) {
        const bool small =
            static_cast<float>(mark.box.height) < 0.35F * CellEm && static_cast<float>(mark.box.width) < 0.6F * CellEm;
        const float weight = small && !allMarks ? 0 : std::sqrt(static_cast<float>(mark.area));
        // A doubtful reading still explains something.
        const std::optional<float> confidence = confidenceOf(mark, lines);
        explained += confidence ? weight * (1 + *confidence) / 2 : 0;
        all += weight;
    }
    for (const PageLine& line : lines)
        for (const Character& character : line.line.characters)
            if (!hasInk(character, marks))
                all += CellEm / 3;
    return all > 0 ? explained / all : 1;
}

int pointsInNumbers(const std::vector<PageLine>& lines)
{
    int points = 0;
    for (const PageLine& line : lines) {
        const std::vector<Character>& characters = line.line.characters;
        for (std::size_t i = 1; i + 1 < characters.size(); ++i)
            points += (characters[i].text == "." || characters[i].text == ",") && isDigit(characters[i - 1]) &&
                              isDigit(characters[i + 1])
                          ? 1
                          : 0;
    }
    return points;
}

Direction directionOfCell(const CellContents& cell, Direction rows)
{
    const cv::Size2f size = boxOf(cell.marks).size();
    if (size.height < 1.4F * CellEm)
        return size.width < 1.4F * CellEm ? rows : Direction::Horizontal;
    return size.width < 1.4F * CellEm ? Direction::Vertical : cell.lines.empty() ? rows : mainDirectionOf(cell.lines);
}

std::vector<PageLine> readInk(const std::vector<InkMark>& cell, Direction direction, const TableInk& ink,
                              const Knowledge& knowledge, const std::stop_token& stop)
{
    std::vector<PageLine> lines;
    for (const std::vector<InkMark>& marks : linesOfInk(cell, direction)) {
        const cv::Rect box = boxOf(marks);
        const cv::Rect area = clampedTo(ink.size(), grown(box, cvRound(CellEm)));
        LineFrame frame = frameAround(box - area.tl(), direction);
        frame.size = CellEm;
        const Line line = readLine(ink.pictureOf(marks, area), frame, knowledge, {}, stop);
        if (line.characters.empty())
            continue;
        lines.push_back({frameAround(box, direction), shifted({line}, area.tl()).front(), certainly(BlockKind::Table)});
        lines.back().frame.size = CellEm;
    }
    return lines;
}

/// Dirt may have been read as a doubtful line.
void dropWhatHasNoInk(std::vector<PageLine>& lines, const std::vector<InkMark>& marks)
{
    std::erase_if(lines, [&](const PageLine& line) {
        return std::ranges::all_of(line.line.characters, [&](const Character& character) {
            return character.isDoubtful() && !hasInk(character, marks);
        });
    });
}

/// A dash or a colon that stands for a missing figure. The reader needs neighbours to tell how large and high they are.
std::optional<PageLine> loneSign(const std::vector<InkMark>& marks)
{
    const cv::Rect2f ink = boxOf(marks);
    const bool isDash = marks.size() == 1 && marks[0].isBar();
    const bool isColon = marks.size() == 2 && std::ranges::all_of(marks, &InkMark::isDot) && ink.height > 2 * ink.width;
    if (!isDash && !isColon)
        return {};
    const cv::Rect2f box = boxAround(centreOf(ink), ink.width, CellEm);
    return PageLine{frameAround(box, Direction::Horizontal),
                    {Direction::Horizontal,
                     {{isColon                     ? ":"
                       : box.width > 0.7F * CellEm ? "―"
                                                   : "-",
                       box, ShapeConfidence}}},
                    certainly(BlockKind::Table)};
}

/// Returns whether the mark was a sign.
bool addSignByShape(const InkMark& mark, CellContents& cell)
{
    const cv::Point2f middle = centreOf(mark.box);
    for (PageLine& line : cell.lines) {
        std::vector<Character>& characters = line.line.characters;
        const auto next = std::ranges::find_if(
            characters, [&](const Character& character) { return centreOf(character.box).x > middle.x; });
        if (isVertical(line.line.direction) || next == characters.end() || !isDigit(*next) ||
            next->box.x - mark.box.br().x > cvRound(0.6F * CellEm))
            continue;
        const float drop = (middle.y - centreOf(next->box).y) / CellEm;
        const bool isMinus = mark.isBar() && next == characters.begin() && std::abs(drop) < 0.25F;
        const bool isPoint =
            mark.isDot() && drop > 0.18F && drop < 0.5F && (next == characters.begin() || isDigit(*(next - 1)));
        if (isMinus || isPoint) {
            next->afterSpace = false;
            characters.insert(next, {isMinus                                ? "-"
                                     : mark.box.height > mark.box.width + 1 ? ","
                                                                            : ".",
                                     {mark.box.x, next->box.y, mark.box.width, next->box.height},
                                     ShapeConfidence});
            line.frame = cutBackTo(line.line, line.frame);
            return true;
        }
    }
    return false;
}

} // namespace

cv::Rect readCell(CellContents& cell, const TableInk& ink, const Knowledge& knowledge, const std::stop_token& stop)
{
    dropWhatHasNoInk(cell.lines, cell.marks);
    const bool wasEmpty = cell.lines.empty();
    // In vertical type a bar is 一.
    if (const std::optional<PageLine> sign = loneSign(cell.marks); sign && wasEmpty && !isVertical(ink.direction())) {
        cell.lines = {*sign};
        return {};
    }
    const float explained = explainedShare(cell.lines, cell.marks, wasEmpty);
    if (explained < WellExplained && !cell.marks.empty()) {
        std::vector<PageLine> rival = readInk(cell.marks, directionOfCell(cell, ink.direction()), ink, knowledge, stop);
        // A point may be too faint to count as ink, and the rival has then not seen it.
        if (pointsInNumbers(rival) >= pointsInNumbers(cell.lines) &&
            explainedShare(rival, cell.marks, wasEmpty) > explained + LeastCellGain)
            cell.lines = std::move(rival);
    }
    // In square ems. Less is a speck.
    constexpr float LeastUnreadArea = 0.03F;
    cv::Rect unread;
    for (const InkMark& mark : cell.marks)
        if (!confidenceOf(mark, cell.lines) && !addSignByShape(mark, cell) &&
            (cell.lines.empty() || static_cast<float>(mark.area) > LeastUnreadArea * CellEm * CellEm))
            unread |= mark.box;
    return unread;
}

} // namespace midashi

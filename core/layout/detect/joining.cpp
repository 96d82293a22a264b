#include "core/layout/detect/joining.h"

#include "core/image/resample.h"
#include "core/layout/detect/line_passes.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// In ems: the gaps between pieces that touch and between any, and how far off a line that spans the gap may be.
constexpr float TouchingGap = 0.45F;
constexpr float WidestPieceGap = 12;
constexpr float SpanningReach = 5;
/// A gutter has at least two lines of so many ems on either side.
constexpr float ColumnLineEms = 6;

bool isCoveredBy(const Character& character, const Line& line)
{
    return std::ranges::any_of(line.characters, [&](const Character& known) {
        return 5 * (known.box & character.box).area() > 2 * character.box.area();
    });
}

bool areAlike(const PageLine& first, const PageLine& second)
{
    // The size of a short piece is a guess.
    const bool brief = std::min(first.line.characters.size(), second.line.characters.size()) < 4;
    return first.line.direction == second.line.direction && first.line.direction != Direction::RightToLeft &&
           first.isRuby() == second.isRuby() && sizeRatio(first.frame.size, second.frame.size) < (brief ? 1.5F : 1.25F);
}

/// The nearest piece after this one on its baseline.
std::optional<std::size_t> nextPieceOf(const PageLine& line, const std::vector<PageLine>& lines, const BoxIndex& index)
{
    const LineFrame& frame = line.frame;
    const cv::Point2f end = centreOf(line.line.characters.back().box);
    std::optional<std::size_t> nearest;
    float least = WidestPieceGap * frame.size;
    for (const std::size_t i :
         index.touching(surroundings({frame.direction, end, end + frame.along() * least, frame.size}))) {
        // From character to character, since the frames of a bent line point past each other.
        const cv::Point2f step = centreOf(lines[i].line.characters.front().box) - end;
        const float along = step.dot(frame.along());
        if (&lines[i] != &line && areAlike(line, lines[i]) && along > -frame.size && along < least &&
            (lines[i].frame.end - frame.end).dot(frame.along()) > 0 &&
            std::abs(step.dot(frame.across())) < 0.45F * frame.size) {
            least = along;
            nearest = i;
        }
    }
    return nearest;
}

bool areOneLine(const PageLine& first, const PageLine& second, const std::vector<PageLine>& lines,
                const BoxIndex& index, const RuleMap& rules)
{
    const LineFrame& frame = first.frame;
    const float em = frame.size;
    const float gapStart = frame.length();
    const float gapEnd = (second.frame.start - frame.start).dot(frame.along());
    if (rules.parts(frame.end, second.frame.start))
        return false;
    bool spanned = false;
    std::array<int, 2> columnLines{};
    const float reach = 2 * (gapEnd - gapStart + (SpanningReach + 2) * em);
    for (const std::size_t i : index.touching(boxAround(frame.end, reach, reach))) {
        const Beside other(frame, lines[i].frame);
        if (!areAlike(first, lines[i]) || std::abs(other.onward) > SpanningReach * em)
            continue;
        if (other.start < gapStart - em / 2 && other.end > gapEnd + em / 2)
            spanned = spanned || !rules.parts(other.from, other.to);
        else if (other.end - other.start > ColumnLineEms * em)
            ++columnLines[other.start + other.end > gapStart + gapEnd ? 1 : 0];
    }
    return std::ranges::min(columnLines) < 2 && (spanned || gapEnd - gapStart < TouchingGap * em);
}

/// Whether the lines beside this one end where the gap between two of its characters begins, and start where it ends.
bool isGutterBetween(const Character& before, const Character& after, const PageLine& line,
                     const std::vector<PageLine>& lines, const BoxIndex& index)
{
    // In ems: the narrowest gutter, and how far the ends of lines stray from their column's edge.
    constexpr float NarrowestGutter = 0.4F;
    constexpr float Raggedness = 1.2F;
    const LineFrame& frame = line.frame;
    const float em = frame.size;
    const float gap = oriented(cv::Point2f(after.box.tl() - before.box.br()), frame.direction).x;
    if (gap < NarrowestGutter * em)
        return false;
    const cv::Point2f middle = (centreOf(before.box) + centreOf(after.box)) / 2;
    const float place = (middle - frame.start).dot(frame.along());
    std::array<int, 2> aligned{};
    int spanning = 0;
    for (const std::size_t i :
         index.touching(boxAround(middle, gap + 2 * SpanningReach * em, gap + 2 * SpanningReach * em))) {
        const Beside other(frame, lines[i].frame);
        if (&lines[i] == &line || !areAlike(line, lines[i]) || other.end - other.start < ColumnLineEms * em)
            continue;
        if (other.start < place - em && other.end > place + em)
            ++spanning;
        else if (std::abs(other.end - (place - gap / 2)) < Raggedness * em)
            ++aligned[0];
        else if (std::abs(other.start - (place + gap / 2)) < Raggedness * em)
            ++aligned[1];
    }
    return std::ranges::min(aligned) > spanning && aligned[0] + aligned[1] > 3;
}

/// Returns whether any were joined.
bool joinNeighbouringPieces(std::vector<PageLine>& lines, const RuleMap& rules)
{
    const BoxIndex index = indexOf(lines, [](const PageLine& line) { return surroundings(line.frame); });
    std::vector<std::optional<std::size_t>> next(lines.size());
    std::vector<bool> follows(lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::optional<std::size_t> piece = nextPieceOf(lines[i], lines, index);
        if (piece && !follows[*piece] && areOneLine(lines[i], lines[*piece], lines, index, rules)) {
            next[i] = piece;
            follows[*piece] = true;
        }
    }
    for (std::size_t first = 0; first < lines.size(); ++first)
        for (std::optional<std::size_t> piece = next[first]; piece && !follows[first]; piece = next[*piece])
            absorb(lines[first], std::exchange(lines[*piece], {}));
    return std::erase_if(lines, [](const PageLine& line) { return line.line.characters.empty(); }) > 0;
}

} // namespace

void absorb(PageLine& line, PageLine piece)
{
    // In ems, between Latin words.
    constexpr float LeastSpace = 0.22F;
    std::vector<Character>& characters = line.line.characters;
    std::vector<Character>& added = piece.line.characters;
    std::erase_if(added, [&](const Character& character) { return isCoveredBy(character, line.line); });
    if (added.empty())
        return;
    if (added.size() > characters.size()) {
        line.kinds = piece.kinds;
        line.frame.size = piece.frame.size;
    }
    const Direction direction = line.frame.direction;
    const auto placeOf = [&](const Character& character) { return oriented(centreOf(character.box), direction).x; };
    const auto place = std::ranges::upper_bound(characters, placeOf(added.front()), {}, placeOf);
    const std::ptrdiff_t first = place - characters.begin();
    const bool appended = place == characters.end();
    characters.insert(place, added.begin(), added.end());
    for (const std::ptrdiff_t seam : {first, first + std::ssize(added)}) {
        if (seam == 0 || seam == std::ssize(characters))
            continue;
        const Character& before = characters[seam - 1];
        Character& after = characters[seam];
        const float gap = oriented(cv::Point2f(after.box.tl() - before.box.br()), direction).x;
        after.afterSpace = gap > LeastSpace * line.frame.size && isWestern(firstCodePoint(before.text)) &&
                           isWestern(firstCodePoint(after.text));
    }
    if (appended && piece.frame.direction == direction && added.size() > 2)
        line.frame.end = piece.frame.end;
    line.frame = cutBackTo(line.line, line.frame);
}

void splitAtGutters(std::vector<PageLine>& lines)
{
    const BoxIndex index = indexOf(lines, [](const PageLine& line) { return surroundings(line.frame); });
    std::vector<PageLine> parts;
    for (const PageLine& line : lines) {
        const auto isGutter = [&](const Character& before, const Character& after) {
            return isGutterBetween(before, after, line, lines, index);
        };
        std::ranges::move(cutBetween(line, isGutter), std::back_inserter(parts));
    }
    lines = std::move(parts);
}

std::vector<PageLine> cutBetween(const PageLine& line,
                                 const std::function<bool(const Character&, const Character&)>& isCut)
{
    const std::vector<Character>& characters = line.line.characters;
    std::vector<PageLine> parts;
    for (auto first = characters.begin(); first != characters.end();) {
        auto last = std::adjacent_find(first, characters.end(), isCut);
        last += last != characters.end() ? 1 : 0;
        PageLine& part = parts.emplace_back(PageLine{line.frame, {line.line.direction, {first, last}}, line.kinds});
        part.line.characters.front().afterSpace = false;
        part.frame = cutBackTo(part.line, part.frame);
        first = last;
    }
    return parts;
}

void joinPieces(std::vector<PageLine>& lines, const RuleMap& rules)
{
    // A line that was joined spans the gaps of those beside it.
    constexpr int MostRounds = 4;
    for (int round = 0; round < MostRounds; ++round)
        if (!joinNeighbouringPieces(lines, rules))
            break;
}

void addFoundLines(std::vector<PageLine>& lines, std::vector<PageLine> found)
{
    const BoxIndex index = indexOf(lines, [](const PageLine& line) { return surroundings(line.frame); });
    for (PageLine& piece : found) {
        const std::vector<std::size_t> near = index.touching(surroundings(piece.frame, 1));
        std::erase_if(piece.line.characters, [&](const Character& character) {
            return std::ranges::any_of(near, [&](std::size_t i) { return isCoveredBy(character, lines[i].line); });
        });
        if (piece.line.characters.empty())
            continue;
        const cv::Point2f middle = centreOf(piece.line.box());
        const auto host = std::ranges::find_if(near, [&](std::size_t i) {
            const LineFrame& frame = lines[i].frame;
            return lines[i].line.direction == frame.direction && sizeRatio(frame.size, piece.frame.size) < 1.5F &&
                   (frame.direction == piece.line.direction || piece.line.characters.size() == 1) &&
                   frame.contains(middle);
        });
        if (host != near.end()) {
            absorb(lines[*host], std::move(piece));
        } else if (std::ranges::count_if(piece.line.characters, &Character::isDoubtful) * 2 <=
                   std::ssize(piece.line.characters)) {
            piece.frame = cutBackTo(piece.line, piece.frame);
            lines.push_back(std::move(piece));
        }
    }
}

} // namespace midashi

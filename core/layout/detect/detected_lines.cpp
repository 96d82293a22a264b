#include "core/layout/detect/detected_lines.h"

#include "core/image/quick_resample.h"
#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/network/page_network.h"
#include "core/recognition/neural/line_pieces.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// A bent line is followed in steps of about so many ems.
constexpr float BendStep = 4;
/// Gaps between pieces of one line, in ems: one that is always bridged, and the widest.
constexpr float NarrowGap = 0.35F;
constexpr float WidestGapInLine = 2.2F;
/// The lines within so many ems on either side tell a gap in a line from a gutter.
constexpr float NeighbourReach = 4;
constexpr float LeastLineStrength = 0.3F;

/// A gap is a gutter if the lines beside it end there too, and lies within a line if they run on past it.
/// Returns how many more run on than end.
float neighbourVotes(const LineFrame& frame, float gapEnd, const std::vector<LineFrame>& frames, const BoxIndex& index)
{
    const float gapStart = frame.length();
    const float em = frame.size;
    float balance = 0;
    for (const std::size_t i : index.touching(boxAround(frame.end, 2 * NeighbourReach * em, 2 * NeighbourReach * em))) {
        const Beside other(frame, frames[i]);
        if (sizeRatio(em, frames[i].size) > MostSizeRatio || std::abs(other.onward) < 0.6F * em)
            continue;
        if (other.start < gapStart - 0.7F * em && other.end > gapEnd + 0.7F * em)
            balance += 1;
        else if (std::abs(other.end - gapStart) < 0.7F * em || std::abs(other.start - gapEnd) < 0.7F * em)
            balance -= 1;
    }
    return balance;
}

/// For each piece, the nearest one that goes on with its line; itself if none does.
std::vector<std::size_t> successorsOf(const std::vector<LineFrame>& frames, const RuleMap& rules)
{
    const BoxIndex index = indexOf(frames, [](const LineFrame& frame) { return surroundings(frame); });
    std::vector<std::size_t> successors(frames.size());
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const LineFrame& frame = frames[i];
        successors[i] = i;
        float nearest = WidestGapInLine * frame.size;
        for (const std::size_t j : index.touching(boxAround(frame.end, 2 * nearest, 2 * nearest))) {
            const Beside other(frame, frames[j]);
            const float gap = other.start - frame.length();
            if (other.start > 0 && other.end > frame.length() && gap < nearest && j != i &&
                std::abs(other.onward) < 0.35F * frame.size && sizeRatio(frame.size, frames[j].size) < MostSizeRatio) {
                nearest = gap;
                successors[i] = j;
            }
        }
        const float votes = neighbourVotes(frame, frame.length() + nearest, frames, index);
        // A line that stands alone is a heading, and may be set wide.
        const float widest = votes > 0 ? WidestGapInLine : votes == 0 ? 1 : votes > -2 ? NarrowGap : 0;
        const cv::Point2f next = frames[successors[i]].start;
        if (nearest > widest * frame.size || (votes <= 0 && rules.parts(frame.end, next)))
            successors[i] = i;
    }
    return successors;
}

std::vector<LinePiece> joinedIntoLines(std::vector<LinePiece> pieces, Direction direction, float cell,
                                       const RuleMap& rules)
{
    std::ranges::stable_sort(pieces, {}, &LinePiece::first);
    std::vector<LineFrame> frames;
    frames.reserve(pieces.size());
    for (const LinePiece& piece : pieces)
        frames.push_back(piece.frame(direction));
    const std::vector<std::size_t> successors = successorsOf(frames, rules);
    std::vector<LinePiece> lines;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (successors[i] > i)
            std::ranges::copy(pieces[i].votes, std::back_inserter(pieces[successors[i]].votes));
        else
            lines.push_back(pieceOf(std::move(pieces[i].votes), cell));
    }
    return lines;
}

std::vector<float> bendOf(const LinePiece& piece)
{
    const float length = piece.last - piece.first;
    const int steps = std::max(1, cvRound(length / (BendStep * piece.size)));
    std::vector<float> offsets(steps + 1);
    std::vector<float> weights(steps + 1, 1);
    for (const LineVote& vote : piece.votes) {
        const float position = (vote.middle.x - piece.first) / length * static_cast<float>(steps);
        const int knot = std::min(cvFloor(position), steps - 1);
        for (const int near : {knot, knot + 1}) {
            const float weight = vote.weight * (1 - std::abs(position - static_cast<float>(near)));
            offsets[near] += weight * (vote.middle.y - piece.acrossAt(vote.middle.x));
            weights[near] += weight;
        }
    }
    std::ranges::transform(offsets, weights, offsets.begin(), std::divides());
    return offsets;
}

DetectedLine seenLine(const LinePiece& piece, Direction direction, float cell, const PageMaps& maps)
{
    const auto meanOf = [&](const cv::Mat1f& map) {
        float sum = 0;
        for (const LineVote& vote : piece.votes)
            sum += vote.weight * map(vote.cell);
        return sum / piece.weight;
    };
    DetectedLine line{piece.frame(direction), bendOf(piece), {}, piece.strength(cell)};
    line.frame.aspect = std::clamp(std::exp(meanOf(maps.logAspect)), 0.4F, 2.F);
    line.kinds = KindOdds::all(Impossible);
    std::ranges::transform(maps.kinds, line.kinds.val, meanOf);
    line.kinds = normalised(line.kinds);
    return line;
}

cv::Mat1b probabilitiesOf(const cv::Mat1f& logits)
{
    constexpr int StepsPerNat = 16;
    cv::Mat1b steps;
    logits.convertTo(steps, CV_8U, StepsPerNat, 128);
    cv::Mat1b table(1, 256);
    for (int step = 0; step < table.cols; ++step)
        table(step) = cv::saturate_cast<std::uint8_t>(255 * sigmoid(static_cast<float>(step - 128) / StepsPerNat));
    cv::LUT(steps, table, steps);
    return steps;
}

RegionMasks masksOf(const RegionMaps& maps, float cell)
{
    return {probabilitiesOf(maps.picture), probabilitiesOf(maps.table), probabilitiesOf(maps.text), cell};
}

} // namespace

cv::Rect RegionMasks::cellsUnder(const cv::Rect2f& box) const
{
    return cv::Rect(cv::Point(box.tl() / cell), cv::Point(box.br() / cell)) & boundsOf(text);
}

std::vector<cv::Rect2f> RegionMasks::boxesOf(const cv::Mat1b& mask, float thinnest) const
{
    const int side = std::max(1, cvRound(thinnest / cell));
    const cv::Mat1b square = cv::Mat1b::ones(side, side);
    cv::Mat1b opened;
    // With these anchors an even side shifts nothing.
    cv::erode(mask, opened, square, {0, 0});
    cv::dilate(opened, opened, square, {side - 1, side - 1});
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(opened, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    std::vector<cv::Rect2f> boxes;
    for (const std::vector<cv::Point>& contour : contours) {
        const cv::Rect2f box = cv::boundingRect(contour);
        boxes.emplace_back(box.tl() * cell, box.br() * cell);
    }
    return boxes;
}

float bodySizeOf(const std::vector<DetectedLine>& lines)
{
    std::vector<std::pair<float, float>> sizes;
    float smaller = 0;
    for (const DetectedLine& line : lines) {
        sizes.emplace_back(line.frame.size, line.strength);
        smaller += line.strength / 3;
    }
    std::ranges::sort(sizes);
    for (const auto& [size, ems] : sizes)
        if ((smaller -= ems) <= 0)
            return size;
    return 0;
}

Direction mainDirectionOf(const std::vector<DetectedLine>& lines)
{
    float vertical = 0;
    for (const DetectedLine& line : lines)
        vertical += isVertical(line.frame.direction) ? line.strength : -line.strength;
    return vertical > 0 ? Direction::Vertical : Direction::Horizontal;
}

float DetectedLine::bendAt(float along) const
{
    const float position = std::clamp(along / frame.length(), 0.F, 1.F) * static_cast<float>(bend.size() - 1);
    const std::size_t knot = std::min(static_cast<std::size_t>(position), bend.size() - 2);
    return std::lerp(bend[knot], bend[knot + 1], position - static_cast<float>(knot));
}

bool RuleMap::parts(cv::Point2f first, cv::Point2f second) const
{
    const auto cellOf = [&](cv::Point2f point) {
        return cv::Point(cvFloor(point.x / m_cell), cvFloor(point.y / m_cell));
    };
    if (m_onRule.empty())
        return false;
    cv::LineIterator cell(m_onRule, cellOf(first), cellOf(second), 4);
    for (int i = 0; i < cell.count; ++i, ++cell)
        if (**cell != 0)
            return true;
    return false;
}

DetectedLines detectLines(const cv::Mat1b& page, float scale, const PageNetwork& network)
{
    const PageMaps maps = network.map(quicklyResampled(page, scaledSize(page.size(), scale, scale)));
    const float cell = MapStride / scale;
    DetectedLines detected{{}, {maps.ruleLogit > 0, cell}, masksOf(maps.regions, cell)};
    for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
        for (const LinePiece& piece :
             joinedIntoLines(piecesIn(maps.lines, direction, cell), direction, cell, detected.rules))
            if (piece.strength(cell) > LeastLineStrength)
                detected.lines.push_back(seenLine(piece, direction, cell, maps));
    }
    return detected;
}

} // namespace midashi

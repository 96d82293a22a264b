#include "core/tables/rules.h"

#include "core/image/bit_mask.h"
#include "core/image/pixels.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// A connected component longer than this is not a character.
constexpr int LongestCharacter = 100;
/// Dashes and the fragments of a broken rule are no thicker than this.
constexpr int ThickestDash = 5;
constexpr int LongestDot = 12;
constexpr int ShortestRule = 25;
/// The widest gap between dashes, and between long stretches of one rule.
constexpr int DashGap = 9;
constexpr int BreakGap = 15;

cv::Mat1b filtered(const cv::Mat1b& mask, cv::MorphTypes operation, cv::Size window)
{
    cv::Mat1b result;
    cv::morphologyEx(mask, result, operation, cv::Mat1b::ones(window));
    return result;
}

cv::Size along(int length, bool vertical)
{
    return vertical ? cv::Size(1, length) : cv::Size(length, 1);
}

/// Fills each connected component with the value that `judge` returns for its box and area.
template <class Judge>
cv::Mat1b judged(const cv::Mat1b& mask, const Judge& judge)
{
    cv::Mat1i pieces;
    struct Extent {
        cv::Rect box;
        int area = 0;
    };
    // connectedComponentsWithStats would visit the background pixels too.
    std::vector<Extent> extents(cv::connectedComponents(mask, pieces));
    const std::vector<cv::Point> ink = pixelsOf(mask);
    for (const cv::Point pixel : ink) {
        Extent& extent = extents[pieces(pixel)];
        extent = {extent.box | cv::Rect(pixel, cv::Size(1, 1)), extent.area + 1};
    }
    std::vector<uchar> values;
    std::ranges::transform(extents, std::back_inserter(values),
                           [&](const Extent& extent) { return judge(extent.box, extent.area); });
    cv::Mat1b result = cv::Mat1b::zeros(mask.size());
    for (const cv::Point pixel : ink)
        result(pixel) = values[pieces(pixel)];
    return result;
}

void turnReversedCells(cv::Mat1b& grey, int paper)
{
    // Remove rules and black text, then fill in the white text, then remove heavy borders.
    const cv::Mat1b solid = BitMask(grey < paper / 2.0).opened({5, 5}).closed({31, 31}).opened({21, 21}).toMat();
    if (cv::countNonZero(solid) == 0)
        return;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(solid, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& outline : outlines) {
        const cv::Rect box = cv::boundingRect(outline);
        const cv::Mat1b inside = solid(box);
        const cv::Mat1b rim = inside & ~filtered(cv::Mat1b(inside.clone()), cv::MORPH_ERODE, {5, 5});
        cv::Mat1b cell = grey(box);
        const bool dark = cv::mean(cell < paper / 2.0, inside)[0] > 0.62 * 255;
        if (!dark || box.area() < 2000 || box.area() > static_cast<double>(grey.total()) / 4)
            continue;
        cv::bitwise_not(cell, cell, inside);
        cell.setTo(0, rim);
        cv::rectangle(grey, box, 0, 2);
    }
}

/// The horizontal and the vertical runs. Text that touches a rule joins its component, and its strokes are runs too,
/// but short ones with more strokes close on both sides.
std::array<BitMask, 2> solidRules(const BitMask& lines, const BitMask& ink)
{
    constexpr int LongestStroke = 61;
    const BitMask level = lines.opened(along(LongestStroke, false));
    const BitMask upright = lines.opened(along(LongestStroke, true));
    const BitMask amidType = (ink & ~(level | upright)).closed({11, 11}).opened({17, 17});
    const BitMask apart = lines & ~amidType;
    return {level | apart.opened(along(ShortestRule, false)), upright | apart.opened(along(ShortestRule, true))};
}

/// The runs of one direction that have gaps: dashed rules, and broken ones.
BitMask gappedRuns(const BitMask& lines, const BitMask& dashes, bool vertical)
{
    const BitMask joined = dashes.closed(along(DashGap, vertical));
    // The dots of a shaded cell join up too, but into an area.
    const BitMask shaded = joined.closed(along(5, !vertical)).opened({13, 13});
    // A dotted rule may wander by a pixel.
    const BitMask runs = (joined & ~shaded).dilated(along(3, !vertical)) | lines;
    return runs.closed(along(DashGap + 2, vertical)).opened(along(ShortestRule + 8, vertical));
}

/// Extends runs with a free end across collinear fragments, which two close breaks leave.
BitMask withShards(const BitMask& runs, const BitMask& crossing, const BitMask& ink, bool vertical)
{
    constexpr int Reach = 45;
    const BitMask longRuns = runs.opened(along(2 * ShortestRule + 11, vertical));
    const BitMask openEnds = longRuns & ~longRuns.eroded(along(3, vertical)) & ~crossing.dilated({11, 11});
    const BitMask inLine = openEnds.dilated(along(2 * Reach + 1, vertical)) & ink;
    return runs | (longRuns | inLine).closed(along(BreakGap + 4, vertical)).opened(along(Reach + 2, vertical));
}

/// Tables are often set without their outer vertical rules.
void closeOpenSides(cv::Mat1b& rules)
{
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(rules, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& outline : outlines) {
        const cv::Rect box = cv::boundingRect(outline);
        if (box.width < 2 * LongestCharacter || box.height < ShortestRule)
            continue;
        for (const int x : {box.x + 8, box.br().x - 9}) {
            const cv::Mat1b edge = rules(cv::Rect(x - 8, box.y, 17, box.height));
            const cv::Rect ends = cv::boundingRect(cv::Mat1b(edge.col(8).clone()));
            if (cv::countNonZero(edge) < 6 * ends.height &&
                cv::countNonZero(filtered(edge.clone(), cv::MORPH_OPEN, {1, ShortestRule})) == 0)
                cv::line(rules, {x, box.y + ends.y}, {x, box.y + ends.br().y - 1}, 255, 2);
        }
    }
}

enum PieceKind : uchar { Long = 1, Flat = 2, Upright = 4, Dot = 8 };

/// The directions in which the box is thin enough to be a dash.
uchar dashShapeOf(const cv::Rect& box)
{
    return (box.height <= ThickestDash ? Flat : 0) | (box.width <= ThickestDash ? Upright : 0);
}

} // namespace

FormPicture formPictureOf(const cv::Mat& page)
{
    constexpr int FaintestInk = 32;
    FormPicture picture;
    if (page.channels() == 3)
        cv::cvtColor(page, picture.grey, cv::COLOR_RGB2GRAY);
    else
        picture.grey = page.clone();
    turnReversedCells(picture.grey, medianLevel(picture.grey));
    const cv::Mat1b darker = filtered(picture.grey, cv::MORPH_BLACKHAT, {17, 17});
    // The median estimates the paper's grain.
    picture.ink = darker > std::max(FaintestInk, 12 + 5 * medianLevel(darker) / 2);
    return picture;
}

cv::Mat1b rulesOf(const FormPicture& picture)
{
    const cv::Mat1b pieces = judged(picture.ink, [](const cv::Rect& box, int area) -> uchar {
        const int longer = std::max(box.width, box.height);
        // A corner or a crossing cut off by breaks is long in both directions, but has little ink.
        if (longer > LongestCharacter || (longer > 45 && area < 4 * (box.width + box.height)))
            return Long;
        const int shape = dashShapeOf(box);
        return shape | (shape != 0 && longer <= LongestDot ? Dot : 0);
    });
    const BitMask ink(picture.ink);
    const BitMask lines(pieces, Long);
    const BitMask flat(pieces, Flat);
    const BitMask slim(pieces, Upright);
    const std::array solid = solidRules(lines, ink);
    // A thin stroke in the midst of characters is part of one, however well it lines up with a rule.
    const BitMask strokes = ink & ~(solid[0] | solid[1] | flat | slim);
    const BitMask text = strokes.closed({7, 7}).opened({9, 9}).dilated({17, 17});
    const BitMask usable = ~text | BitMask(pieces, Dot) | solid[0] | solid[1];
    const BitMask level = solid[0] | gappedRuns(lines & usable, flat & usable, false);
    const BitMask upright = solid[1] | gappedRuns(lines & usable, slim & usable, true);
    const BitMask shards = ink & ~text;
    // Lengthen the runs a little, so that they meet where a corner is broken off.
    const BitMask runs = withShards(level, upright, shards, false).dilated(along(9, false)) |
                         withShards(upright, level, shards, true).dilated(along(9, true));
    cv::Mat1b rules = (runs.closed(along(BreakGap, false)) | runs.closed(along(BreakGap, true))).toMat();
    closeOpenSides(rules);
    return rules;
}

cv::Mat1b withoutDashedRules(const cv::Mat1b& ink, int leastLength)
{
    const cv::Mat1b pieces = judged(ink, [](const cv::Rect& box, int /*area*/) { return dashShapeOf(box); });
    const auto rules = [&](bool vertical) {
        const BitMask dashes(pieces, vertical ? Upright : Flat);
        const BitMask runs = dashes.dilated(along(3, !vertical)).closed(along(DashGap + 2, vertical));
        return dashes & runs.opened(along(leastLength | 1, vertical));
    };
    return ink & ~(rules(false) | rules(true)).toMat();
}

cv::Mat1b withoutSpecks(const cv::Mat1b& ink, int area)
{
    return judged(ink, [area](const cv::Rect& /*box*/, int pixels) -> uchar { return pixels >= area ? 255 : 0; });
}

cv::Mat1b withoutDust(const cv::Mat1b& ink, float characterSize)
{
    const int reach = cvRound(0.4F * characterSize);
    cv::Mat1b large = withoutSpecks(ink, cvRound(characterSize * characterSize / 32));
    if (cv::countNonZero(large) == 0)
        return large;
    return large | (withoutSpecks(ink, 4) & filtered(large, cv::MORPH_DILATE, {2 * reach + 1, reach / 2 * 2 + 1}));
}

cv::Mat1b morphed(const cv::Mat1b& mask, cv::MorphTypes operation, cv::Size kernel)
{
    cv::Mat1b result;
    cv::morphologyEx(mask, result, operation, cv::Mat1b::ones(kernel), {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
    return result;
}

int medianLevel(const cv::Mat1b& picture)
{
    std::vector<uchar> samples;
    for (int y = 0; y < picture.rows; y += 7)
        for (int x = 0; x < picture.cols; x += 7)
            samples.push_back(picture(y, x));
    std::ranges::nth_element(samples, samples.begin() + std::ssize(samples) / 2);
    return samples[samples.size() / 2];
}

cv::Mat1b showingOnly(const cv::Mat1b& ink, const cv::Mat1b& grey)
{
    const cv::Mat1b paper = ~filtered(ink, cv::MORPH_DILATE, {5, 5});
    cv::Mat1b shown = grey.clone();
    return shown.setTo(medianLevel(grey), paper);
}

} // namespace midashi

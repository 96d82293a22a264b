#include "core/forms/rules.h"

#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// A connected piece longer than this is no character.
constexpr int LongestCharacter = 100;
/// Dashes and the shards of a broken rule are no thicker than this.
constexpr int ThickestDash = 5;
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

/// Gives each connected piece the value that `judge` returns for its box and area.
template <class Judge>
cv::Mat1b judged(const cv::Mat1b& mask, const Judge& judge)
{
    cv::Mat1i pieces;
    cv::Mat1i stats;
    cv::Mat centres;
    std::vector<uchar> values(cv::connectedComponentsWithStats(mask, pieces, stats, centres));
    for (int i = 1; i < stats.rows; ++i)
        values[i] = judge(cv::Rect(stats(i, 0), stats(i, 1), stats(i, 2), stats(i, 3)), stats(i, cv::CC_STAT_AREA));
    cv::Mat1b result(mask.size());
    std::transform(pieces[0], pieces[0] + pieces.total(), result[0], [&](int piece) { return values[piece]; });
    return result;
}

void turnReversedCells(cv::Mat1b& grey, int paper)
{
    // Without rules and black text, then with the white text filled in, then without heavy borders.
    cv::Mat1b solid = filtered(grey < paper / 2.0, cv::MORPH_OPEN, {5, 5});
    if (cv::countNonZero(solid) == 0)
        return;
    solid = filtered(filtered(solid, cv::MORPH_CLOSE, {31, 31}), cv::MORPH_OPEN, {21, 21});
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

int medianLevel(const cv::Mat1b& picture)
{
    std::vector<uchar> samples;
    for (int y = 0; y < picture.rows; y += 7)
        for (int x = 0; x < picture.cols; x += 7)
            samples.push_back(picture(y, x));
    std::ranges::nth_element(samples, samples.begin() + std::ssize(samples) / 2);
    return samples[samples.size() / 2];
}

cv::Mat1b runsOf(const cv::Mat1b& lines, const cv::Mat1b& dashes, bool vertical)
{
    cv::Mat1b joined = filtered(dashes, cv::MORPH_CLOSE, along(DashGap, vertical));
    // The dots of a shaded cell join up too, but into an area.
    joined &= ~filtered(filtered(joined, cv::MORPH_CLOSE, along(5, !vertical)), cv::MORPH_OPEN, {13, 13});
    const cv::Mat1b solid = filtered(lines, cv::MORPH_OPEN, along(ShortestRule, vertical));
    // A dotted rule may wander by a pixel, and ends on the rules that cross it.
    joined = filtered(filtered(joined, cv::MORPH_DILATE, along(3, !vertical)) | lines, cv::MORPH_CLOSE,
                      along(DashGap, vertical)) &
             filtered(joined, cv::MORPH_DILATE, vertical ? cv::Size(3, 2 * DashGap + 1) : cv::Size(2 * DashGap + 1, 3));
    const cv::Mat1b runs = solid | filtered(joined | solid, cv::MORPH_OPEN, along(ShortestRule + 8, vertical));
    return filtered(filtered(runs, cv::MORPH_CLOSE, along(BreakGap, vertical)), cv::MORPH_DILATE, along(5, vertical));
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
    // The median is the grain of the paper.
    picture.ink = darker > std::max(FaintestInk, 12 + 5 * medianLevel(darker) / 2);
    return picture;
}

cv::Mat1b rulesOf(const FormPicture& picture)
{
    enum Piece : uchar { Character = 0, Long = 1, Flat = 2, Upright = 4 };
    const cv::Mat1b pieces = judged(picture.ink, [](const cv::Rect& box, int area) -> uchar {
        const int longer = std::max(box.width, box.height);
        // What a break leaves of a corner or a crossing is long in both ways, but has little ink.
        if (longer > LongestCharacter || (longer > 45 && area < 4 * (box.width + box.height)))
            return Long;
        return (box.height <= ThickestDash ? Flat : 0) | (box.width <= ThickestDash ? Upright : 0);
    });
    const cv::Mat1b lines = pieces == Long;
    cv::Mat1b rules = runsOf(lines, (pieces & Flat) > 0, false) | runsOf(lines, (pieces & Upright) > 0, true);
    closeOpenSides(rules);
    return rules;
}

cv::Mat1b withoutSpecks(const cv::Mat1b& ink, int area)
{
    return judged(ink, [area](const cv::Rect& /*box*/, int pixels) -> uchar { return pixels >= area ? 255 : 0; });
}

} // namespace midashi

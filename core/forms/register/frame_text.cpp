#include "core/forms/register/frame_text.h"

#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The share of its em that a row of kanji fills.
constexpr float InkShare = 0.9F;

/// A band of thin strokes, as of 二 or the dots of an i, belongs to the band beside it.
std::vector<cv::Range> textBands(const cv::Mat1b& ink, float usualSize)
{
    std::vector<cv::Range> bands;
    for (const cv::Range& band : inkedRows(ink, 0)) {
        const int thinner = bands.empty() ? 0 : std::min(bands.back().size(), band.size());
        const int thicker = bands.empty() ? 0 : std::max(bands.back().size(), band.size());
        if (!bands.empty() && thinner < 0.45F * usualSize &&
            band.end - bands.back().start < std::max(1.35F * usualSize, 1.4F * thicker))
            bands.back().end = band.end;
        else
            bands.push_back(band);
    }
    return bands;
}

/// Splits rows that touch, or that a tall bracket connects, where there is least ink.
std::vector<cv::Range> splitTall(const cv::Mat1b& ink, const cv::Range& band, float usualSize)
{
    if (band.size() < 1.7F * usualSize)
        return {band};
    cv::Mat1i counts;
    cv::reduce(ink.rowRange(band), counts, 1, cv::REDUCE_SUM, CV_32S);
    const double sparse = 0.12 * cv::mean(counts)[0];
    std::vector<cv::Range> parts = inkedRows(counts > sparse, 1);
    std::erase_if(parts, [&](const cv::Range& part) { return part.size() < 0.55F * usualSize; });
    for (cv::Range& part : parts)
        part = part + band.start;
    const bool several =
        parts.size() > 1 && cv::boundingRect(cv::Mat1b(ink.rowRange(band).clone())).width > 2 * band.size();
    return several ? parts : std::vector{band};
}

} // namespace

float usualCharacterSize(const cv::Mat1b& ink)
{
    constexpr float Fallback = 26;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(ink, outlines, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
    std::vector<float> sizes;
    for (const std::vector<cv::Point>& outline : outlines)
        if (const cv::Rect box = cv::boundingRect(outline);
            box.height > 10 && box.height < 70 && box.width < 1.3 * box.height && 2 * box.width > box.height)
            sizes.push_back(static_cast<float>(box.height));
    return sizes.size() < 5 ? Fallback : quantile(std::move(sizes), 0.7F);
}

std::vector<LineFrame> rowsOf(const cv::Mat1b& ink, float usualSize)
{
    const cv::Rect2f all = cv::boundingRect(ink);
    if (all.empty())
        return {};
    if (all.height > 1.9F * std::max(all.width, 0.8F * usualSize) && all.width < 1.6F * usualSize) {
        const float middle = centreOf(all).x;
        return {{Direction::Vertical,
                 {middle, all.y},
                 {middle, all.br().y},
                 std::max(all.width / InkShare, 0.7F * usualSize)}};
    }
    std::vector<LineFrame> rows;
    for (const cv::Range& whole : textBands(ink, usualSize)) {
        for (const cv::Range& band : splitTall(ink, whole, usualSize)) {
            const cv::Rect2f box = cv::boundingRect(cv::Mat1b(ink.rowRange(band).clone())) + cv::Point(0, band.start);
            if (std::max(box.width, box.height) < 0.3F * usualSize)
                continue;
            const float middle = centreOf(box).y;
            const float size = (box.height < 0.4F * usualSize ? usualSize : box.height) / InkShare;
            rows.push_back({Direction::Horizontal, {box.x, middle}, {box.br().x, middle}, size});
        }
    }
    return rows;
}

std::vector<Line> readRows(const cv::Mat1b& grey, const std::vector<LineFrame>& rows, const Knowledge& knowledge,
                           const LineExpectation& expected, const std::stop_token& stop)
{
    // Below this confidence, a mark or stroke at the very end of a row is the remnant of a rule.
    constexpr float LeastMarkConfidence = 0.6F;
    std::vector<Line> lines;
    for (const LineFrame& row : rows) {
        Line line = readLine(grey, row, knowledge, expected, stop);
        std::erase_if(line.characters, [&](const Character& character) {
            const char32_t point = firstCodePoint(character.text);
            const bool speck =
                character.confidence < LeastMarkConfidence && !isLatinLetter(point) && scriptOf(point) != Script::Digit;
            return !row.extended(speck ? -0.3F : 0.3F).contains(centreOf(character.box));
        });
        if (!line.characters.empty())
            lines.push_back(std::move(line));
    }
    return lines;
}

} // namespace midashi

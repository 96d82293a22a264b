#include "core/layout/headline_finder.h"

#include "core/headline/decoder.h"
#include "core/headline/line_selection.h"
#include "core/headline/network/network_matcher.h"
#include "core/image/resample.h"
#include "core/layout/page_lines.h"
#include "core/layout/reading_order.h"
#include "core/support/error.h"
#include "core/support/parallel.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// At this size the body type of a broadsheet is still found.
constexpr int LongerSide = 2400;
/// Multiples of the body size: the least for a headline, and the most for the lines of a lead paragraph.
constexpr float LeastSize = 1.12F;
constexpr float LargestParagraph = 1.6F;
/// Reading is what takes the time, so only so many ems of the largest type are tried.
constexpr float MostEms = 700;
constexpr float LeastClarity = 0.55F;
/// The share of a line that body type may cover. More, and the line is a paragraph seen from afar.
constexpr float MostCovered = 0.4F;

/// Whether several lines like it run close beside it.
bool isInParagraph(const LineFrame& frame, const std::vector<FoundLine>& lines)
{
    std::vector<long> rows;
    for (const FoundLine& line : lines) {
        const LineFrame& other = line.frame;
        const cv::Point2f offset = other.middle() - frame.middle();
        const float ems = offset.dot(frame.across()) / frame.size;
        if (other.direction == frame.direction && std::abs(other.size - frame.size) < 0.2F * frame.size &&
            std::abs(ems) > 0.6F && std::abs(ems) < 5.5F && line.strength > 3 &&
            std::abs(offset.dot(frame.along())) < std::max(frame.length(), other.length()) / 2 &&
            std::ranges::count(rows, std::lround(ems)) == 0)
            rows.push_back(std::lround(ems));
    }
    return rows.size() >= 3;
}

float coveredByBodyType(const LineFrame& frame, const PageLines& found)
{
    float area = 0;
    for (const FoundLine& line : found.lines) {
        const LineFrame& small = line.frame;
        if (line.strength > 3 && small.size < std::min(0.7F * frame.size, 1.25F * found.bodySize))
            area += overlapOf(small, frame) * std::min(small.length() * small.size, frame.length() * frame.size);
    }
    return area / (frame.length() * frame.size);
}

/// Rules, dots and the grain of photographs read as dashes and marks, often with great confidence.
bool isTelling(const Candidate& candidate)
{
    const Choice& choice = candidate.choices.front();
    const char32_t point = firstCodePoint(choice.text);
    return candidate.presence * choice.evidence.network.value_or(0) > 0.6F && scriptOf(point) != Script::Other &&
           std::u32string_view(U"ー一二ニIl1i").find(point) == std::u32string_view::npos;
}

/// Keeps the best unbroken run of characters of headline size, without doubtful scraps at its ends.
/// Returns whether that is a headline.
bool trim(MatchedLine& line, float leastSize)
{
    std::vector<std::vector<Candidate>> runs(1);
    for (const std::size_t index : plainPath(line.candidates)) {
        const Candidate& candidate = line.candidates[index];
        if (!runs.back().empty() && candidate.start - runs.back().back().end > 1.6F)
            runs.emplace_back();
        runs.back().push_back(candidate);
    }
    const auto telling = [](const std::vector<Candidate>& run) { return std::ranges::count_if(run, isTelling); };
    std::vector<Candidate> run = std::ranges::max(runs, {}, telling);
    const auto sizeOf = [&](const Candidate& candidate) {
        return oriented(candidate.box, line.frame.direction).height;
    };
    const float size = medianOf(run, sizeOf);
    const auto belongs = [&](const Candidate& candidate) {
        return candidate.presence > 0.8F && candidate.choices.front().evidence.network > 0.4F &&
               sizeOf(candidate) > std::min(leastSize, 0.8F * size);
    };
    run.erase(std::find_if(run.rbegin(), run.rend(), belongs).base(), run.end());
    run.erase(run.begin(), std::ranges::find_if(run, belongs));
    line.candidates = std::move(run);
    const auto count = telling(line.candidates);
    line.merit = static_cast<float>(count) * occupiedFrame(line).length() / (line.frame.size * line.frame.aspect) /
                 static_cast<float>(std::max<std::size_t>(line.candidates.size(), 1));
    return size >= leastSize && count >= (size < 2 * leastSize ? 4 : 2) && 2 * count > std::ssize(line.candidates) &&
           clarityOf(line) > LeastClarity;
}

std::vector<LineFrame> linesThatStandOut(const PageLines& found)
{
    std::vector<FoundLine> lines = found.lines;
    std::erase_if(lines, [&](const FoundLine& line) {
        const float size = line.frame.size;
        return size < LeastSize * found.bodySize || line.strength < 0.8F ||
               (size < LargestParagraph * found.bodySize && isInParagraph(line.frame, found.lines)) ||
               coveredByBodyType(line.frame, found) > MostCovered;
    });
    std::ranges::stable_sort(lines, std::greater(), [](const FoundLine& line) { return line.frame.size; });
    float ems = 0;
    std::erase_if(lines, [&](const FoundLine& line) {
        // Each line is read with a margin, so even a short one costs something.
        ems += line.frame.length() / line.frame.size + 3;
        return ems > MostEms;
    });
    std::ranges::stable_sort(lines, std::greater(),
                             [](const FoundLine& line) { return line.strength * line.frame.size; });
    std::vector<LineFrame> frames;
    frames.reserve(lines.size());
    for (const FoundLine& line : lines)
        frames.push_back(found.inInput(line.frame));
    return frames;
}

/// The smaller lines that lie mostly outside a headline's frame. It may run into them, but they are no part of it.
std::vector<LineFrame> bodyLinesAround(const LineFrame& frame, const PageLines& found)
{
    const float largest = std::max(0.75F * frame.size, LeastSize * found.bodySize * found.page.scale());
    std::vector<LineFrame> lines;
    for (const FoundLine& line : found.lines) {
        const LineFrame other = found.inInput(line.frame);
        if (line.strength > 3 && other.size < largest && overlapOf(other, frame) < 0.4F) {
            lines.push_back(other);
            lines.back().size *= 1.4F;
        }
    }
    return lines;
}

bool overlapsAny(const LineFrame& frame, const std::vector<LineFrame>& others, float share)
{
    return std::ranges::any_of(others, [&](const LineFrame& other) { return overlapOf(frame, other) > share; });
}

/// Takes out the frames that overlap none before them. How those read decides whether the others are worth reading.
std::vector<LineFrame> takeThoseApart(std::vector<LineFrame>& frames)
{
    std::vector<LineFrame> apart;
    std::vector<LineFrame> rest;
    for (const LineFrame& frame : frames)
        (overlapsAny(frame, apart, 0.3F) ? rest : apart).push_back(frame);
    frames = std::move(rest);
    return apart;
}

std::optional<MatchedLine> headlineAt(const LineFrame& frame, const cv::Mat& page, const PageLines& found,
                                      const Networks& networks, const std::stop_token& stop)
{
    throwIfCancelled(stop);
    const std::vector<LineFrame> others = bodyLinesAround(frame, found);
    MatchedLine line = matchByNetwork(page, frame, others, networks, stop, Care::Glance);
    std::erase_if(line.candidates, [&](const Candidate& candidate) {
        return std::ranges::any_of(
            others, [&](const LineFrame& other) { return other.extended(0.3F).contains(centreOf(candidate.box)); });
    });
    const float clarity = clarityOf(line);
    if (!trim(line, LeastSize * found.bodySize * found.page.scale()))
        return std::nullopt;
    // A frame too large for its line reads the neighbours too, but less clearly.
    line.merit *= clarity * clarity * clarity;
    return line;
}

std::vector<LineFrame> inReadingOrder(const std::vector<LineFrame>& frames, const PageLines& found)
{
    cv::Matx23f toLevel;
    cv::invertAffineTransform(found.page.toInput, toLevel);
    std::vector<cv::Rect2f> boxes;
    float vertical = 0;
    for (const LineFrame& frame : frames) {
        const cv::Point2f size =
            oriented(cv::Point2f(frame.length(), frame.size), frame.direction) / found.page.scale();
        boxes.push_back(boxAround(toLevel * cv::Vec3f(frame.middle().x, frame.middle().y, 1), size.x, size.y));
        vertical += isVertical(frame.direction) ? 1 : -1;
    }
    std::vector<LineFrame> ordered;
    for (const std::size_t index :
         readingOrder(boxes, found.bodySize > 0 ? isVertical(found.bodyDirection) : vertical > 0))
        ordered.push_back(frames[index]);
    return ordered;
}

} // namespace

std::vector<LineFrame> findHeadlines(const cv::Mat& page, const Networks& networks, const std::stop_token& stop)
{
    const PageLines found = findPageLines(page, LongerSide, networks, stop);
    std::vector<MatchedLine> read;
    std::vector<LineFrame> settled;
    for (std::vector<LineFrame> waiting = linesThatStandOut(found); !waiting.empty();) {
        const auto glance = [&](const LineFrame& frame) { return headlineAt(frame, page, found, networks, stop); };
        for (std::optional<MatchedLine>& line : mapInParallel(takeThoseApart(waiting), glance)) {
            if (line && clarityOf(*line) > 0.9F)
                settled.push_back(occupiedFrame(*line));
            if (line)
                read.push_back(std::move(*line));
        }
        std::erase_if(waiting, [&](const LineFrame& frame) { return overlapsAny(frame, settled, 0.8F); });
    }
    std::ranges::stable_sort(read, std::greater(), &MatchedLine::explainedArea);
    std::vector<LineFrame> frames;
    for (const MatchedLine& line : read)
        if (const LineFrame frame = occupiedFrame(line); !overlapsAny(frame, frames, 0.35F))
            frames.push_back(frame);
    return inReadingOrder(frames, found);
}

} // namespace midashi

#include "core/layout/detect/read_lines.h"

#include "core/image/resample.h"
#include "core/layout/detect/line_passes.h"
#include "core/layout/detect/line_picture.h"
#include "core/layout/detect/line_views.h"
#include "core/layout/detect/show_through.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/line_matcher.h"
#include "core/recognition/neural/line_pieces.h"
#include "core/recognition/neural/second_opinion.h"
#include "core/support/error.h"
#include "core/support/parallel.h"

namespace midashi {
namespace {

/// A line's picture reaches so many ems past its ends, for characters that the network has not marked.
constexpr float MostReach = 1.3F;
constexpr float LeastReach = 0.15F;
/// At the edge of a column only a mark may hang out.
constexpr float HangingReach = 0.7F;
/// A line of which this share lies under another is the same line, detected at another scale.
constexpr float SameLineOverlap = 0.4F;

/// Whether several lines beside this one end where it does.
bool isColumnEdge(cv::Point2f end, const LineFrame& frame, const std::vector<DetectedLine>& lines,
                  const BoxIndex& index)
{
    constexpr float Reach = 4;
    constexpr float Level = 0.4F;
    constexpr int LeastAlignedLines = 3;
    const auto isLevel = [&](cv::Point2f other) {
        return std::abs((other - end).dot(frame.along())) < Level * frame.size &&
               std::abs((other - end).dot(frame.across())) > frame.size / 2;
    };
    const auto agrees = [&](std::size_t i) {
        const LineFrame& other = lines[i].frame;
        return other.direction == frame.direction && sizeRatio(other.size, frame.size) < MostSizeRatio &&
               isLevel(end == frame.start ? other.start : other.end);
    };
    return std::ranges::count_if(index.touching(boxAround(end, 2 * Reach * frame.size, 2 * Reach * frame.size)),
                                 agrees) >= LeastAlignedLines;
}

/// How far past this end the line may be read: up to a rule, or halfway to the next line, unless that is the same
/// line detected at another scale.
float reachFrom(cv::Point2f end, cv::Point2f outward, const DetectedLine& line, const std::vector<DetectedLine>& lines,
                const BoxIndex& index, const RuleMap& rules)
{
    constexpr float Step = 0.1F;
    const float em = line.frame.size * std::max(line.frame.aspect, 1.F);
    float free = 2 * (isColumnEdge(end, line.frame, lines, index) ? HangingReach : MostReach) * em;
    for (const std::size_t i : index.touching(boxAround(end, 2 * free, 2 * free))) {
        if (lines[i].strength < 1.5F || overlapOf(lines[i].frame, line.frame) > SameLineOverlap)
            continue;
        LineFrame other = lines[i].frame;
        other.size += 0.6F * line.frame.size;
        for (int step = 1; static_cast<float>(step) * Step * em < free; ++step)
            if (other.contains(end + outward * (static_cast<float>(step) * Step * em)))
                free = static_cast<float>(step) * Step * em;
    }
    float reach = free / 2;
    while (reach > LeastReach * em && rules.parts(end, end + outward * reach))
        reach -= Step * em;
    return std::max(reach, LeastReach * em);
}

/// Judged by the beginnings of a few lines from all over it.
bool isLatinPage(const cv::Mat& page, const std::vector<DetectedLine>& lines, const Knowledge& knowledge,
                 const std::stop_token& stop)
{
    constexpr std::size_t Samples = 7;
    constexpr float SampleEms = 6;
    int lead = 0;
    for (std::size_t i = 0; i < lines.size(); i += lines.size() / Samples + 1) {
        LineFrame frame = lines[i].frame;
        frame.end = frame.start + frame.along() * std::min(frame.length(), SampleEms * frame.size);
        const cv::Rect area = clampedTo(page.size(), enclosing(surroundings(frame)));
        frame.start -= cv::Point2f(area.tl());
        frame.end -= cv::Point2f(area.tl());
        lead += !area.empty() && looksLatin(page(area), frame, knowledge, stop) ? 1 : -1;
    }
    return lead > 0;
}

LineHypothesis decoded(const MatchedLine& matched, const DetectedLine& seen, const Context& context,
                       std::optional<Direction> direction)
{
    // Paragraphs never ran right to left.
    const bool body = likeliest(seen.kinds) == BlockKind::Paragraph || isVertical(seen.frame.direction);
    Line line = decodeLines({matched}, context, body ? seen.frame.direction : direction).front();
    if (line.characters.empty())
        return {};
    const float clarity = clarityOf(matched);
    return {{cutBackTo(line, matched.frame), std::move(line), seen.kinds},
            matched.explainedArea() * clarity * clarity,
            clarity};
}

} // namespace

Direction mainDirectionOf(const std::vector<PageLine>& lines)
{
    std::ptrdiff_t vertical = 0;
    for (const PageLine& line : lines)
        vertical += (isVertical(line.frame.direction) ? 1 : -1) * (std::ssize(line.line.characters) - 1);
    return vertical > 0 ? Direction::Vertical : Direction::Horizontal;
}

std::vector<PageLine> readDetectedLines(const cv::Mat& page, const std::vector<DetectedLine>& lines,
                                        const RuleMap& rules, const Knowledge& knowledge,
                                        std::optional<Direction> direction, const std::stop_token& stop)
{
    const BoxIndex index = indexOf(lines, [](const DetectedLine& line) { return surroundings(line.frame); });
    const bool mostlyVertical = isVertical(mainDirectionOf(lines));
    const bool latin = !mostlyVertical && isLatinPage(page, lines, knowledge, stop);
    const std::vector<MatchedLine> matches = mapInParallel(lines, [&](const DetectedLine& seen) -> MatchedLine {
        throwIfCancelled(stop);
        const LineFrame& frame = seen.frame;
        if (direction && isVertical(*direction) != isVertical(frame.direction))
            return {};
        const LinePicture picture(page, seen, reachFrom(frame.start, -frame.along(), seen, lines, index, rules),
                                  reachFrom(frame.end, frame.along(), seen, lines, index, rules));
        if (picture.image().empty())
            return {};
        const ReaderNetwork& reader = knowledge.lineModel().reader;
        MatchedLine matched = matchLine(picture.image(), picture.frame(), knowledge,
                                        {.likelyLatin = latin, .mayBeHandwritten = true}, stop);
        std::optional<MatchedLine> onItsSide;
        if (likeliest(seen.kinds) != BlockKind::Ruby &&
            (!mostlyVertical || likeliest(seen.kinds) != BlockKind::Paragraph))
            onItsSide = readOnItsSide(picture.image(), matched, reader, stop);
        if (onItsSide)
            matched = std::move(*onItsSide);
        else if (!isText(matched, seen) || showsThrough(picture.image(), matched, reader, stop))
            return {};
        else
            consultDictionaries(picture.image(), matched, knowledge, stop);
        dropShowThroughAtEnds(picture.image(), matched);
        picture.putBack(matched);
        trimOnPage(matched, frame, page.size());
        return matched;
    });
    Context context = Context::of(knowledge);
    for (const MatchedLine& matched : matches)
        for (const Candidate& candidate : matched.candidates)
            context.forms.add(candidate, context.language);
    return resolveOverlaps(mapInParallel(matches, [&](const MatchedLine& matched) {
        throwIfCancelled(stop);
        return decoded(matched, lines[&matched - matches.data()], context, direction);
    }));
}

} // namespace midashi

#include "core/recognition/decode/line_selection.h"

#include "core/image/resample.h"
#include "core/recognition/decode/decoder.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The merit that the main line needs, in all and for each character.
constexpr float LeastMerit = 0.3F;
constexpr float LeastMeritPerCharacter = 0.12F;
/// The merit that a further line needs, and its share of the main line's for each character.
constexpr float LeastFurtherMerit = 1.1F;
constexpr float LeastFurtherShare = 0.3F;

struct Entry {
    MatchedLine line;
    LineFrame occupied;
    std::size_t characters = 0;
    std::size_t kana = 0;

    /// One long line is likelier than the same characters as many short ones across it.
    float weight() const
    {
        return line.explainedArea() * static_cast<float>(characters) / (static_cast<float>(characters) + 0.5F);
    }
};

std::array<cv::Point2f, 4> cornersOf(const LineFrame& frame)
{
    const cv::Point2f half = frame.across() * (frame.size / 2);
    return {frame.start - half, frame.end - half, frame.end + half, frame.start + half};
}

Entry entryFor(MatchedLine line)
{
    Entry entry{std::move(line), {}};
    entry.occupied = occupiedFrame(entry.line);
    for (const std::size_t index : plainPath(entry.line.candidates)) {
        const Script script = scriptOf(firstCodePoint(entry.line.candidates[index].choices.front().text));
        ++entry.characters;
        entry.kana += script == Script::Hiragana || script == Script::Katakana ? 1 : 0;
    }
    return entry;
}

/// Kana of about half the size, close above a horizontal line or right of a vertical one.
bool isRubyOf(const Entry& small, const Entry& base)
{
    const LineFrame& frame = base.occupied;
    const float side = isVertical(frame.direction) ? 1 : -1;
    const float gap =
        side * (small.occupied.middle() - frame.start).dot(frame.across()) - (frame.size + small.occupied.size) / 2;
    return small.occupied.direction == frame.direction && small.occupied.size < 0.6F * frame.size &&
           std::abs(gap) < 0.25F * frame.size && 10 * small.kana >= 7 * small.characters && base.kana < base.characters;
}

/// Scraps of a screen or a photograph read as a few poor characters.
bool isWeak(const Entry& entry, const std::vector<Entry>& kept)
{
    const float perCharacter = entry.line.merit / static_cast<float>(std::max<std::size_t>(entry.characters, 1));
    if (kept.empty())
        return entry.line.merit < LeastMerit || perCharacter < LeastMeritPerCharacter;
    return entry.line.merit < std::min(LeastFurtherMerit, 0.4F * kept.front().line.merit) ||
           perCharacter < LeastFurtherShare * kept.front().line.merit / static_cast<float>(kept.front().characters);
}

std::vector<Entry> consistentLines(std::vector<Entry> entries)
{
    constexpr float MostCovered = 0.3F;
    std::ranges::stable_sort(entries, std::greater(), &Entry::weight);
    std::vector<Entry> kept;
    for (Entry& entry : entries) {
        const auto excludes = [&](const Entry& other) {
            return overlapOf(other.occupied, entry.occupied) > MostCovered || isRubyOf(entry, other);
        };
        if (!isWeak(entry, kept) && std::ranges::none_of(kept, excludes))
            kept.push_back(std::move(entry));
    }
    return kept;
}

float totalWeight(const std::vector<Entry>& entries)
{
    float total = 0;
    for (const Entry& entry : entries)
        total += entry.weight();
    return total;
}

/// The median distance from one character's middle to the next, in pixels; 0 if no line has two.
float pitchOf(const std::vector<Entry>& entries)
{
    std::vector<float> steps;
    for (const Entry& entry : entries) {
        const std::vector<Candidate>& candidates = entry.line.candidates;
        const std::vector<std::size_t> path = plainPath(candidates);
        for (std::size_t i = 1; i < path.size(); ++i)
            steps.push_back(static_cast<float>(
                cv::norm(centreOf(candidates[path[i]].box) - centreOf(candidates[path[i - 1]].box))));
    }
    return quantile(std::move(steps), 0.5F);
}

/// Characters set in a grid read about as well either way. They then run the way in which they stand closer.
bool readsVertically(const std::vector<Entry>& horizontal, const std::vector<Entry>& vertical)
{
    const auto [weaker, stronger] = std::minmax({totalWeight(horizontal), totalWeight(vertical)});
    if (weaker > 0.8F * stronger && std::min(pitchOf(horizontal), pitchOf(vertical)) > 0)
        return pitchOf(vertical) < pitchOf(horizontal);
    return totalWeight(vertical) > totalWeight(horizontal);
}

/// Puts pieces that stand one after another, such as words of different sizes, into one line each.
std::vector<MatchedLine> inReadingOrder(std::vector<Entry> entries)
{
    const LineFrame main = entries.front().occupied;
    const auto across = [&](const Entry& entry) {
        return entry.occupied.middle().dot(main.across()) * (isVertical(main.direction) ? -1.F : 1.F);
    };
    std::ranges::stable_sort(entries, {}, across);
    std::vector<MatchedLine> lines;
    for (auto first = entries.begin(); first != entries.end();) {
        const auto last = std::find_if(first + 1, entries.end(), [&](const Entry& entry) {
            return across(entry) - across(*first) > 0.45F * std::max(entry.occupied.size, first->occupied.size);
        });
        std::sort(first, last, [&](const Entry& left, const Entry& right) {
            return (right.occupied.middle() - left.occupied.middle()).dot(main.along()) > 0;
        });
        MatchedLine& line = lines.emplace_back(std::move(first->line));
        for (++first; first != last; ++first) {
            const LineFrame& from = first->line.frame;
            moveCandidatesInto(line.frame, first->line);
            std::ranges::move(first->line.candidates, std::back_inserter(line.candidates));
            line.frame.end =
                line.frame.start + line.frame.along() * std::max(line.frame.length(),
                                                                 (from.end - line.frame.start).dot(line.frame.along()));
        }
    }
    return lines;
}

} // namespace

float overlapOf(const LineFrame& first, const LineFrame& second)
{
    std::vector<cv::Point2f> common;
    const float area = cv::intersectConvexConvex(cornersOf(first), cornersOf(second), common);
    return area / std::min(first.length() * first.size, second.length() * second.size);
}

bool isSliced(const LineFrame& frame, cv::Size picture)
{
    constexpr float LeastRoom = 0.33F;
    const float middle = oriented(frame.middle(), frame.direction).y;
    const auto breadth = static_cast<float>(oriented(cv::Point(picture), frame.direction).y);
    return std::min(middle, breadth - middle) < LeastRoom * frame.size;
}

float clarityOf(const MatchedLine& line)
{
    const std::vector<std::size_t> path = plainPath(line.candidates);
    float total = 0;
    for (const std::size_t index : path)
        total += line.candidates[index].presence * line.candidates[index].choices.front().evidence.network.value_or(0);
    return total / static_cast<float>(std::max<std::size_t>(path.size(), 1));
}

float meritOf(const std::vector<Candidate>& candidates)
{
    float merit = 0;
    for (const std::size_t index : plainPath(candidates)) {
        const Candidate& candidate = candidates[index];
        merit += candidate.presence * candidate.choices.front().evidence.network.value_or(0) *
                 std::min(candidate.end - candidate.start + (candidate.readInContext ? 0.35F : 0.2F), 1.F);
    }
    return merit;
}

LineFrame occupiedFrame(const MatchedLine& line)
{
    const std::vector<std::size_t> path = plainPath(line.candidates);
    LineFrame frame = line.frame;
    if (path.empty())
        return frame;
    const cv::Point2f em = frame.along() * (frame.size * frame.aspect);
    frame.end = frame.start + em * line.candidates[path.back()].end;
    frame.start += em * line.candidates[path.front()].start;
    return frame;
}

std::vector<MatchedLine> selectLines(std::vector<MatchedLine> lines)
{
    std::array<std::vector<Entry>, 2> byDirection;
    for (MatchedLine& line : lines) {
        const std::size_t side = isVertical(line.frame.direction) ? 1 : 0;
        byDirection[side].push_back(entryFor(std::move(line)));
    }
    std::vector<Entry> horizontal = consistentLines(std::move(byDirection[0]));
    std::vector<Entry> vertical = consistentLines(std::move(byDirection[1]));
    std::vector<Entry>& chosen = readsVertically(horizontal, vertical) ? vertical : horizontal;
    return chosen.empty() ? std::vector<MatchedLine>() : inReadingOrder(std::move(chosen));
}

void moveCandidatesInto(const LineFrame& frame, MatchedLine& line)
{
    const float em = frame.size * frame.aspect;
    const float shift = (line.frame.start - frame.start).dot(frame.along()) / em;
    const float scale = line.frame.size * line.frame.aspect / em;
    for (Candidate& candidate : line.candidates) {
        candidate.start = shift + scale * candidate.start;
        candidate.end = shift + scale * candidate.end;
    }
}

bool isRowOfDots(std::u32string_view text)
{
    constexpr std::u32string_view Dots = U"●■◆▲▼♥";
    const auto dots =
        std::ranges::count_if(text, [&](char32_t character) { return Dots.find(character) != Dots.npos; });
    // A headline may stand between two.
    return dots == std::ssize(text) || (dots > 1 && (dots > 2 ? 3 : 2) * dots > std::ssize(text));
}

} // namespace midashi

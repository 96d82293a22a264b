#include "core/recognition/paper/displacement.h"

#include "core/image/resample.h"
#include "core/image/similarity.h"

namespace midashi {
namespace {

constexpr int Side = BitPattern::Side;
/// Windows may share this much and still hold different characters, since type is often set
/// closer than its em.
constexpr float AllowedOverlap = 0.25F;
/// A window with less of its pattern's ink holds the edge of a neighbour. Random deletion, from which the threshold
/// comes, looks nothing like that.
constexpr double LeastInkShare = 0.3;

bool exceedsThreshold(const TracedWindow& window)
{
    if (window.matches.empty())
        return false;
    const TracedMatch& best = window.matches.front();
    const auto inkOf = [](const BitPattern& bits) { return std::min(bits.blackCount(), (~bits).blackCount()); };
    return best.similarity > best.threshold && inkOf(window.bits) >= LeastInkShare * inkOf(best.bits);
}

TracedWindow matchWindow(const BitPattern& bits, const Library& library, Direction direction, std::size_t count)
{
    TracedWindow window{{}, bits, {}};
    const int black = bits.blackCount();
    for (const Match& match : library.searchExhaustively(bits, direction, FullSpan, count)) {
        const Pattern& pattern = *match.pattern;
        // The paper takes the higher of the two polarities' thresholds. The sign of Sc says which one applies.
        const bool reversed = complementarySimilarity(overlap(bits, pattern.bits)) < 0;
        window.matches.push_back({pattern.label, pattern.style, pattern.bits, match.score,
                                  pattern.thresholds.at(reversed ? BitPattern::Pixels - black : black)});
    }
    return window;
}

float correlationOf(const TracedWindow& window, const TracedMatch& match)
{
    return std::abs(fourFoldCorrelation(overlap(window.bits, match.bits)));
}

Character characterIn(const TracedWindow& window)
{
    const TracedMatch& best = window.matches.front();
    const float correlation = correlationOf(window, best);
    Character character{best.label, enclosing(window.box), correlation, {}, best.style, false, {{}, correlation}};
    for (const TracedMatch& match : std::span(window.matches).subspan(1))
        character.alternatives.push_back(
            {match.label,
             (1 - correlation) * correlationOf(window, match) / static_cast<float>(window.matches.size()),
             {{}, correlationOf(window, match)}});
    return character;
}

} // namespace

TracedLine slideWindow(const cv::Mat1b& grey, const LineFrame& frame, const Library& library,
                       const SlideOptions& options, const std::stop_token& stop)
{
    const Strip strip(grey, frame, Side, Side, Sampling::Average);
    const cv::Mat1b black = strip.pixels() <= options.level;
    TracedLine windows;
    for (int centre = Side / 2; centre + Side / 2 <= strip.length(); centre += options.step) {
        throwIfCancelled(stop);
        const cv::Rect2f box(static_cast<float>(centre) - Side / 2.F, 0, Side, Side);
        const BitPattern bits = BitPattern::fromMask(black(oriented(box, frame.direction)));
        windows.push_back(matchWindow(bits, library, frame.direction, options.matches));
        windows.back().box = strip.toImage(box);
    }
    return windows;
}

std::vector<std::size_t> acceptedWindows(const TracedLine& windows)
{
    std::vector<const TracedWindow*> above;
    for (const TracedWindow& window : windows)
        if (exceedsThreshold(window))
            above.push_back(&window);
    std::ranges::stable_sort(above, std::greater(),
                             [](const TracedWindow* window) { return window->matches.front().similarity; });
    std::vector<const TracedWindow*> kept;
    for (const TracedWindow* window : above) {
        const auto overlaps = [&](const TracedWindow* other) {
            return (window->box & other->box).area() > AllowedOverlap * window->box.area();
        };
        if (std::ranges::none_of(kept, overlaps))
            kept.push_back(window);
    }
    std::ranges::sort(kept);
    std::vector<std::size_t> indices(kept.size());
    std::ranges::transform(kept, indices.begin(), [&](const TracedWindow* window) { return window - windows.data(); });
    return indices;
}

Line acceptedCharacters(const TracedLine& windows, Direction direction)
{
    Line line{direction, {}};
    for (const std::size_t index : acceptedWindows(windows))
        line.characters.push_back(characterIn(windows[index]));
    if (direction == Direction::RightToLeft)
        std::ranges::reverse(line.characters);
    return line;
}

} // namespace midashi

#include "core/headline/paper/displacement.h"

#include "core/image/resample.h"
#include "core/image/similarity.h"

namespace midashi {
namespace {

constexpr int Side = BitPattern::Side;
/// Windows may share this much and still hold different characters, since type is often set
/// closer than its em.
constexpr float AllowedOverlap = 0.25F;

bool exceedsThreshold(const TracedWindow& window)
{
    return !window.matches.empty() && window.matches.front().similarity > window.matches.front().threshold;
}

TracedWindow matchWindow(const BitPattern& bits, const Library& library, Direction direction, std::size_t count)
{
    TracedWindow window{{}, bits, {}};
    const int black = bits.blackCount();
    for (const Match& match : library.searchExhaustively(bits, direction, FullSpan, count)) {
        const Pattern& pattern = *match.pattern;
        window.matches.push_back(
            {pattern.label, pattern.style, pattern.bits, match.score, pattern.thresholds.forEitherPolarity(black)});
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
    const Strip strip(grey, frame, Side, Side, Sampling::Nearest);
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

Line acceptedCharacters(const TracedLine& windows, Direction direction)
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
    if (direction == Direction::RightToLeft)
        std::ranges::reverse(kept);
    Line line{direction, {}};
    for (const TracedWindow* window : kept)
        line.characters.push_back(characterIn(*window));
    return line;
}

} // namespace midashi

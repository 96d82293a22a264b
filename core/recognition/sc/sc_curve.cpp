#include "core/recognition/sc/sc_curve.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/recognition/common/window_fit.h"
#include "core/recognition/sc/sc_strip.h"
#include "core/support/parallel.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In strip pixels.
constexpr float CurveStep = 2.5F;
/// Peaks that are further below their threshold are not worth fitting.
constexpr float MostGainByFitting = 0.15F;
/// Nor are those whose standing is further below that of a fitted peak which they overlap.
constexpr float MostStandingByFitting = 0.2F;
/// The correlation that moving or stretching a window by a whole em would cost.
constexpr float FitStiffness = 6;
constexpr std::size_t ShownMatches = 5;
/// Neighbours may share this much of their lengths.
constexpr float MostSharedLength = 0.3F;

struct Bar {
    WindowMatch seen;
    float threshold = 1;
    std::size_t position = 0;

    /// Among overlapping peaks. A part of a character is matched more easily than the whole.
    float standing() const
    {
        constexpr float PerThreshold = 0.25F;
        constexpr float PerEighth = 0.027F;
        return seen.correlation() - PerThreshold * threshold + PerEighth * static_cast<float>(seen.span);
    }

    bool overlaps(const Bar& other) const
    {
        return std::abs(centreOf(seen.box).x - centreOf(other.seen.box).x) <
               (1 - MostSharedLength) * ScStrip::Em * static_cast<float>(seen.span + other.seen.span) / (2 * FullSpan);
    }
};

bool isLocalPeak(const std::vector<Bar>& bars, std::size_t index)
{
    const auto height = [&](std::size_t i) { return i < bars.size() ? bars[i].seen.correlation() : 0; };
    return height(index) > height(index - 1) && height(index) >= height(index + 1);
}

/// The gap between two characters matches a narrow pattern in reverse. So a narrow peak must be of the polarity of the
/// nearest full-width one.
bool hasPolarityOfNearest(const Bar& peak, const std::vector<Bar>& peaks)
{
    const auto distance = [&](const Bar& other) {
        return other.seen.span == FullSpan ? std::abs(centreOf(other.seen.box).x - centreOf(peak.seen.box).x)
                                           : std::numeric_limits<float>::max();
    };
    const Bar& nearest = *std::ranges::min_element(peaks, {}, distance);
    return (nearest.seen.matches.front().score < 0) == (peak.seen.matches.front().score < 0);
}

/// The character model knows today's kanji, and an old form is as likely where it is printed at all.
char32_t inTodaysForm(const Pattern& pattern, const Language& language)
{
    const char32_t label = firstCodePoint(pattern.label);
    const auto today = language.newFormOf.find(label);
    return today != language.newFormOf.end() ? today->second : label;
}

/// In units of correlation. Old type has one shape for both forms of a kanji, and that shape is the old one.
float tieBreakOf(const Pattern& pattern, const Language& language)
{
    constexpr float OldFormLead = 0.002F;
    return language.newFormOf.contains(firstCodePoint(pattern.label)) ? OldFormLead : 0;
}

void putCommonestOfEqualsFirst(std::vector<Match>& matches, const Language& language)
{
    // From the commonest character to the rarest, that makes 0.04.
    constexpr float CorrelationPerNat = 0.004F;
    constexpr float RarestNats = -13;
    // After it the model falls back on frequencies, and admits ー and the small kana, which begin no line.
    constexpr char32_t RareKana = U'ヰ';
    const auto standing = [&](const Match& match) {
        const CharacterModel& model = language.characters;
        const char32_t label = inTodaysForm(*match.pattern, language);
        const float nats = std::max(model.logProbability(0, 0, label), model.logProbability(0, RareKana, label));
        return std::abs(match.score) + CorrelationPerNat * std::max(nats, RarestNats) +
               tieBreakOf(*match.pattern, language);
    };
    const auto rest = std::ranges::find_if(matches, [&](const Match& match) {
        return std::abs(match.score) < std::abs(matches.front().score) + CorrelationPerNat * RarestNats;
    });
    if (rest - matches.begin() > 1) {
        const auto best = std::ranges::max_element(matches.begin(), rest, {}, standing);
        std::rotate(matches.begin(), best, best + 1);
    }
}

/// Among the patterns that match about equally well at each peak, names those that make the likeliest text. The peaks
/// are in order along the line.
void nameInContext(std::vector<Bar>& peaks, const Language& language)
{
    constexpr float CorrelationPerNat = 0.012F;
    constexpr float RarestNats = -10;
    struct Path {
        float score = 0;
        std::array<char32_t, 2> last{};
        std::vector<std::size_t> choices;
    };
    std::vector<Path> paths(1);
    for (const Bar& peak : peaks) {
        const std::vector<Match>& matches = peak.seen.matches;
        std::vector<Path> longer;
        for (std::size_t i = 0; i < matches.size(); ++i) {
            const char32_t label = inTodaysForm(*matches[i].pattern, language);
            // A crop may bear any label, and is not weighed against the language.
            if (i > 0 && matches.front().pattern->origin != Origin::Font)
                break;
            const auto extended = [&](const Path& path) {
                return path.score +
                       CorrelationPerNat *
                           std::max(language.characters.logProbability(path.last[0], path.last[1], label), RarestNats);
            };
            Path path = *std::ranges::max_element(paths, {}, extended);
            path.score = extended(path) + std::abs(matches[i].score) + tieBreakOf(*matches[i].pattern, language);
            path.last = {path.last[1], label};
            path.choices.push_back(i);
            longer.push_back(std::move(path));
        }
        paths = std::move(longer);
    }
    const Path& best = *std::ranges::max_element(paths, {}, &Path::score);
    for (std::size_t i = 0; i < peaks.size(); ++i) {
        const auto named = peaks[i].seen.matches.begin() + static_cast<std::ptrdiff_t>(best.choices[i]);
        if (std::abs(named->score) > peaks[i].threshold)
            std::rotate(peaks[i].seen.matches.begin(), named, named + 1);
    }
}

struct Slider {
    const ScStrip& strip;
    const Decoys& decoys;
    const Library& library;
    /// The dictionaries of crops, which the strip's own search leaves out.
    const Library& crops;
    const Language& language;
    const std::stop_token& stop;

    /// A crop's box may be tight and its ink is centred, so to fit it, smaller windows are tried too, and moved freely.
    WindowMatch withCrops(WindowMatch seen, bool fitting) const
    {
        constexpr std::array Shares = {1.F, 0.85F, 0.7F};
        constexpr float LeastWorthFitting = 0.3F;
        if (crops.volumes().empty() || seen.contrast <= ScStrip::LeastContrast)
            return seen;
        const cv::Rect2f whole = seen.box;
        for (const float share : std::span(Shares).first(fitting ? Shares.size() : 1)) {
            const cv::Rect2f start = boxAround(centreOf(whole), share * whole.width, share * whole.height);
            for (const Match& match :
                 crops.searchExhaustively(strip.window(start).binary(), strip.strip().direction(), seen.span, 1)) {
                const auto height = [&](const cv::Rect2f& box) {
                    return std::abs(strip.window(box).correlation(match.pattern->bits));
                };
                const Fit fit = fitting && height(start) > LeastWorthFitting ? climb(start, 2, 0.5F, height)
                                                                             : Fit{start, height(start)};
                if (fit.score <= seen.correlation())
                    continue;
                seen.box = fit.box;
                std::erase_if(seen.matches,
                              [&](const Match& other) { return other.pattern->label == match.pattern->label; });
                seen.matches.insert(seen.matches.begin(),
                                    {match.pattern, strip.window(fit.box).correlation(match.pattern->bits)});
            }
        }
        return seen;
    }

    /// The decoys allow for the best of thousands of patterns. A crop has the paper's threshold, as its dictionary
    /// shows.
    float thresholdOf(const WindowMatch& seen) const
    {
        if (seen.matches.empty())
            return 1;
        const Match& best = seen.matches.front();
        const int black = strip.window(seen.box).binary().blackCount();
        if (best.pattern->origin == Origin::Font)
            return decoys.thresholdFor(*best.pattern, black);
        const int ink = best.score < 0 ? BitPattern::Pixels - black : black;
        return shareOfMost(library.thresholdsOf(*best.pattern).at(ink), ink);
    }

    Bar barOf(WindowMatch seen, std::size_t position, bool fitting) const
    {
        if (fitting || seen.span == FullSpan)
            putCommonestOfEqualsFirst(seen.matches, language);
        return {withCrops(std::move(seen), fitting), 1, position};
    }

    /// Narrow windows are not drawn, so only their peaks get thresholds.
    std::vector<Bar> slide(Span span) const
    {
        // The peaks are searched again, with a longer shortlist.
        const std::size_t shortlist = span == FullSpan ? 24 : 8;
        const float room = static_cast<float>(strip.strip().length()) - ScStrip::Em;
        std::vector<Bar> bars(std::max(cvFloor(room / CurveStep) + 1, 0));
        forEachInParallel(bars.size(), [&](std::size_t i) {
            throwIfCancelled(stop);
            const float middle = ScStrip::Em / 2 + CurveStep * static_cast<float>(i);
            bars[i] = barOf(strip.look(ScStrip::boxAt(middle, span), span, shortlist), i, false);
        });
        forEachInParallel(bars.size(), [&](std::size_t i) {
            if (span == FullSpan || isLocalPeak(bars, i))
                bars[i].threshold = thresholdOf(bars[i].seen);
        });
        return bars;
    }

    /// The fitted peaks that pass their thresholds and that no better one overlaps.
    std::vector<Bar> winnersAmong(const std::array<std::vector<Bar>, Spans.size()>& curves) const
    {
        const auto mayBeCrop = [&](const Bar& bar) { return !crops.volumes().empty() && bar.seen.span == FullSpan; };
        std::vector<Bar> peaks;
        for (const std::vector<Bar>& bars : curves)
            for (std::size_t i = 0; i < bars.size(); ++i)
                if (isLocalPeak(bars, i) &&
                    (mayBeCrop(bars[i]) || bars[i].seen.correlation() > bars[i].threshold - MostGainByFitting))
                    peaks.push_back(bars[i]);
        std::ranges::stable_sort(peaks, std::greater(), &Bar::standing);
        std::vector<Bar> fitted;
        for (const Bar& peak : peaks) {
            throwIfCancelled(stop);
            const auto isBeyondReach = [&](const Bar& other) {
                return other.overlaps(peak) && other.standing() > peak.standing() + MostStandingByFitting;
            };
            if (!mayBeCrop(peak) && std::ranges::any_of(fitted, isBeyondReach))
                continue;
            Bar bar =
                barOf(strip.fittedToEach(strip.refined(peak.seen, FitStiffness), FitStiffness), peak.position, true);
            bar.threshold = thresholdOf(bar.seen);
            if (bar.seen.correlation() > bar.threshold)
                fitted.push_back(std::move(bar));
        }
        std::ranges::stable_sort(fitted, std::greater(), &Bar::standing);
        std::vector<Bar> winners;
        for (const Bar& peak : fitted)
            if (std::ranges::none_of(winners, [&](const Bar& winner) { return winner.overlaps(peak); }) &&
                hasPolarityOfNearest(peak, fitted))
                winners.push_back(peak);
        std::ranges::sort(winners, {}, &Bar::position);
        nameInContext(winners, language);
        return winners;
    }

    TracedWindow traced(const Bar& bar) const
    {
        const BitPattern dark = strip.window(bar.seen.box).binary();
        const bool reversed = !bar.seen.matches.empty() && bar.seen.matches.front().score < 0;
        TracedWindow window{strip.strip().toImage(bar.seen.box), reversed ? ~dark : dark};
        const int black = window.bits.blackCount();
        const auto spread = static_cast<float>(std::sqrt(black * (BitPattern::Pixels - black)));
        for (const Match& match : bar.seen.matches)
            if (window.matches.size() < ShownMatches)
                window.matches.push_back({match.pattern->label, match.pattern->style, match.pattern->bits,
                                          std::abs(match.score) * spread, bar.threshold * spread});
        return window;
    }
};

} // namespace

LineFrame frameOf(const Line& line)
{
    // Along the line a box is tight on the ink, which in most kanji is this long.
    constexpr float KanjiLength = 0.92F;
    constexpr std::size_t LeastKanji = 2;
    const Direction axis = isVertical(line.direction) ? Direction::Vertical : Direction::Horizontal;
    std::vector<cv::Rect2f> boxes;
    std::vector<float> aspects;
    for (const Character& character : line.characters) {
        boxes.push_back(oriented(cv::Rect2f(character.box), axis));
        if (scriptOf(firstCodePoint(character.text)) == Script::Kanji && !character.box.empty())
            aspects.push_back(boxes.back().width / boxes.back().height / KanjiLength);
    }
    std::ranges::sort(boxes, {}, &cv::Rect2f::x);
    // Theil's slope, which a few raised or lowered characters do not turn.
    std::vector<float> slopes;
    const std::size_t half = boxes.size() / 2;
    for (std::size_t i = 0; half > 1 && i + half < boxes.size(); ++i) {
        const cv::Point2f step = centreOf(boxes[i + half]) - centreOf(boxes[i]);
        slopes.push_back(step.y / std::max(step.x, 1.F));
    }
    const float slope = quantile(std::move(slopes), 0.5F);
    const float level =
        medianOf(boxes, [&](const cv::Rect2f& box) { return centreOf(box).y - slope * centreOf(box).x; });
    const auto at = [&](float along) { return oriented(cv::Point2f(along, level + slope * along), axis); };
    return {axis, at(boxes.front().x), at(std::max(boxes.back().br().x, boxes.front().x + 1)),
            std::max(medianOf(boxes, &cv::Rect2f::height), 1.F),
            aspects.size() < LeastKanji ? 1 : std::clamp(quantile(std::move(aspects), 0.6F), 0.4F, 1.8F)};
}

ScCurves::ScCurves(Library library, std::shared_ptr<const Language> language)
    : m_library(std::move(library)), m_language(std::move(language))
{
    std::vector<Library::Volume> volumes = m_library.volumes();
    std::erase_if(volumes, [](const Library::Volume& volume) { return volume->taught().patterns.empty(); });
    m_crops = Library(std::move(volumes));
}

TracedLine ScCurves::along(const cv::Mat& image, const LineFrame& frame, const std::stop_token& stop) const
{
    const Direction axis = isVertical(frame.direction) ? Direction::Vertical : Direction::Horizontal;
    const LineFrame whole = frame.extended(0.6F);
    // The line's own colours give its grey.
    const cv::Point2f half = whole.across() * whole.size;
    const cv::Rect area =
        cv::boundingRect(std::array{whole.start - half, whole.start + half, whole.end - half, whole.end + half}) &
        boundsOf(image);
    if (area.empty())
        return {};
    const cv::Point2f corner = area.tl();
    const ScStrip strip(toGrey(image(area)), {axis, whole.start - corner, whole.end - corner, whole.size, whole.aspect},
                        m_library, ScStrip::StrongSharpening);
    const std::shared_ptr<const Decoys> decoys = Decoys::of(m_library, axis);
    const Slider slider{strip, *decoys, m_library, m_crops, *m_language, stop};
    std::array<std::vector<Bar>, Spans.size()> curves;
    std::ranges::transform(Spans, curves.begin(), [&](Span span) { return slider.slide(span); });
    const std::vector<Bar> winners = slider.winnersAmong(curves);

    TracedLine curve;
    for (Bar& bar : curves.front()) {
        for (const Bar& winner : winners)
            if (!bar.seen.matches.empty() && winner.overlaps(bar) &&
                winner.seen.matches.front().pattern->label != bar.seen.matches.front().pattern->label)
                bar.threshold = std::max({bar.threshold, winner.seen.correlation(), bar.seen.correlation()});
        const auto winner = std::ranges::find(winners, bar.position, &Bar::position);
        curve.push_back(slider.traced(winner != winners.end() ? *winner : bar));
        curve.back().isPeak = winner != winners.end();
        curve.back().box += corner;
    }
    return curve;
}

} // namespace midashi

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
        constexpr float PerThreshold = 0.5F;
        constexpr float PerEighth = 0.027F;
        return seen.correlation() - PerThreshold * threshold + PerEighth * static_cast<float>(seen.span);
    }

    bool overlaps(const Bar& other) const
    {
        return std::abs(centreOf(seen.box).x - centreOf(other.seen.box).x) <
               (1 - MostSharedLength) * ScStrip::Em * static_cast<float>(seen.span + other.seen.span) / (2 * FullSpan);
    }
};

/// Each of the best patterns gets the window that suits it, so that none wins by where the window happened to stand.
WindowMatch fittedToEach(const WindowMatch& rough, const ScStrip& strip)
{
    constexpr std::size_t Rivals = 10;
    WindowMatch scored = strip.refined(rough, FitStiffness);
    scored.matches.resize(std::min(scored.matches.size(), Rivals));
    const cv::Rect2f start = scored.box;
    float best = 0;
    for (Match& match : scored.matches) {
        const Fit fit = climb(start, 1, 0.5F, [&](const cv::Rect2f& box) {
            const cv::Vec3f change(centreOf(box).y - centreOf(start).y, box.width - start.width,
                                   box.height - start.height);
            return std::abs(strip.window(box).correlation(match.pattern->bits)) -
                   FitStiffness * change.dot(change) / (ScStrip::Em * ScStrip::Em);
        });
        match.score = strip.window(fit.box).correlation(match.pattern->bits);
        if (std::abs(match.score) > best)
            std::tie(best, scored.box) = std::pair(std::abs(match.score), fit.box);
    }
    std::ranges::stable_sort(scored.matches, std::greater(), [](const Match& match) { return std::abs(match.score); });
    return scored;
}

void putCommonestOfEqualsFirst(std::vector<Match>& matches, const CharacterModel& model)
{
    // From the commonest character to the rarest, that makes 0.04.
    constexpr float CorrelationPerNat = 0.004F;
    constexpr float RarestNats = -13;
    // After it the model falls back on frequencies, and admits ー and the small kana, which begin no line.
    constexpr char32_t RareKana = U'ヰ';
    const auto standing = [&](const Match& match) {
        const char32_t label = firstCodePoint(match.pattern->label);
        const float nats = std::max(model.logProbability(0, 0, label), model.logProbability(0, RareKana, label));
        return std::abs(match.score) + CorrelationPerNat * std::max(nats, RarestNats);
    };
    if (const auto best = std::ranges::max_element(matches, {}, standing); best != matches.end())
        std::rotate(matches.begin(), best, best + 1);
}

struct Slider {
    const ScStrip& strip;
    const Decoys& decoys;
    /// The dictionaries of crops, which the strip's own search leaves out.
    const Library& crops;
    const CharacterModel& model;
    const std::stop_token& stop;

    Bar judged(WindowMatch seen, std::size_t position) const
    {
        putCommonestOfEqualsFirst(seen.matches, model);
        const GreyWindow window = strip.window(seen.box);
        if (window.contrast() > ScStrip::LeastContrast) {
            for (const Match& match :
                 crops.searchExhaustively(window.binary(), strip.strip().direction(), seen.span, 1))
                if (const float score = window.correlation(match.pattern->bits); std::abs(score) > seen.correlation())
                    seen.matches.insert(seen.matches.begin(), {match.pattern, score});
        }
        const int black = window.binary().blackCount();
        const float threshold = seen.matches.empty() ? 1 : decoys.thresholdFor(*seen.matches.front().pattern, black);
        return {std::move(seen), threshold, position};
    }

    std::vector<Bar> slide(Span span) const
    {
        constexpr std::size_t Searched = 64;
        const float room = static_cast<float>(strip.strip().length()) - ScStrip::Em;
        std::vector<Bar> bars(std::max(cvFloor(room / CurveStep) + 1, 0));
        forEachInParallel(bars.size(), [&](std::size_t i) {
            throwIfCancelled(stop);
            const float middle = ScStrip::Em / 2 + CurveStep * static_cast<float>(i);
            bars[i] = judged(strip.look(ScStrip::boxAt(middle, span), span, Searched), i);
        });
        return bars;
    }

    /// The fitted peaks that pass their thresholds and that no better one overlaps.
    std::vector<Bar> winnersAmong(const std::array<std::vector<Bar>, Spans.size()>& curves) const
    {
        std::vector<Bar> peaks;
        for (const std::vector<Bar>& bars : curves) {
            const auto height = [&](std::size_t i) { return i < bars.size() ? bars[i].seen.correlation() : 0; };
            for (std::size_t i = 0; i < bars.size(); ++i)
                if (height(i) > height(i - 1) && height(i) >= height(i + 1) &&
                    height(i) > bars[i].threshold - MostGainByFitting)
                    peaks.push_back(bars[i]);
        }
        peaks = mapInParallel(peaks, [&](const Bar& peak) {
            throwIfCancelled(stop);
            return judged(fittedToEach(peak.seen, strip), peak.position);
        });
        std::ranges::stable_sort(peaks, std::greater(), &Bar::standing);
        std::vector<Bar> winners;
        for (const Bar& peak : peaks)
            if (peak.seen.correlation() > peak.threshold &&
                std::ranges::none_of(winners, [&](const Bar& winner) { return winner.overlaps(peak); }))
                winners.push_back(peak);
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
    const Slider slider{strip, m_decoys[isVertical(axis) ? 1 : 0].get([&] { return Decoys(m_library, axis); }), m_crops,
                        m_language->characters, stop};
    std::array<std::vector<Bar>, Spans.size()> curves;
    std::ranges::transform(Spans, curves.begin(), [&](Span span) { return slider.slide(span); });
    const std::vector<Bar> winners = slider.winnersAmong(curves);

    TracedLine curve;
    for (Bar& bar : curves.front()) {
        for (const Bar& winner : winners)
            if (!bar.seen.matches.empty() && winner.overlaps(bar) &&
                winner.seen.matches.front().pattern->label != bar.seen.matches.front().pattern->label)
                bar.threshold = std::max(bar.threshold, winner.seen.correlation());
        const auto winner = std::ranges::find(winners, bar.position, &Bar::position);
        curve.push_back(slider.traced(winner != winners.end() ? *winner : bar));
        curve.back().isPeak = winner != winners.end();
        curve.back().box += corner;
    }
    return curve;
}

} // namespace midashi
